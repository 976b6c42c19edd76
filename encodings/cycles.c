/* Fair cycles. Clause: the cycle is not reached, or a selector on it is off, or a fair transition
 * that it never takes becomes enabled on it.
 *
 * Why no correct completion is excluded: one that makes none of these true still has the cycle,
 * and enables on it no untaken fair transition that the candidate does not enable in the same
 * place. So the cycle is still fair, and still accepting. */
#include "encodings/lesson.h"

/* Edges visited, at most, to make a cycle rely on fewer selectors. */
enum { SHRINKING_EFFORT = 200000 };

typedef struct Cycle {
    const Lesson *lesson;
    Liveness *liveness;
    Pool *pool;
    Ids vertices;
    bool *banned; /* by edge */
    bool *inside; /* by vertex */
    Ids edges;    /* inside, and not banned */
    Ids sources;  /* of those edges */
} Cycle;

static void adopt(Cycle *cycle, Ids vertices) {
    EACH (vertex, cycle->vertices)
        cycle->inside[*vertex] = false;
    cycle->vertices.count = cycle->edges.count = cycle->sources.count = 0;
    EACH (vertex, vertices) {
        cycle->inside[*vertex] = true;
        PUSH(cycle->pool, cycle->vertices, *vertex);
    }
    const Graph *graph = &cycle->liveness->graph;
    EACH (vertex, vertices)
        for (Id edge = graph->first.items[*vertex]; edge < graph->first.items[*vertex + 1]; edge++)
            if (!cycle->banned[edge] && cycle->inside[graph->edges.items[edge].target]) {
                PUSH(cycle->pool, cycle->edges, edge);
                PUSH(cycle->pool, cycle->sources, *vertex);
            }
}

static const Ints *selectors_of(const Cycle *cycle, Id index) {
    const Vertex *vertices = cycle->liveness->vertices.items;
    const Edge *edge = &cycle->liveness->graph.edges.items[cycle->edges.items[index]];
    Ints *selectors = &cycle->lesson->learner->selectors_used;
    selectors->count = 0;
    list_step_selectors(cycle->lesson, vertices[cycle->sources.items[index]].node, edge->message,
                        vertices[edge->target].node, selectors);
    return selectors;
}

static void try_without(Cycle *cycle, int selector) {
    VertexSets *found = &cycle->liveness->narrowed;
    bool is_used = false;
    for (Id i = 0; i < cycle->edges.count; i++) {
        const Ints *selectors = selectors_of(cycle, i);
        EACH (used, *selectors)
            if (*used == selector)
                is_used = cycle->banned[cycle->edges.items[i]] = true;
    }
    if (!is_used)
        return;
    liveness_search_within(cycle->liveness, cycle->vertices, cycle->banned, 1, found);
    if (found->ends.count)
        adopt(cycle, vertex_set_at(found, 0));
    else
        EACH (edge, cycle->edges)
            cycle->banned[*edge] = false;
}

static void shrink(Cycle *cycle) {
    Ids used = {0};
    for (Id i = 0; i < cycle->edges.count; i++) {
        const Ints *selectors = selectors_of(cycle, i);
        EACH (selector, *selectors)
            PUSH(cycle->pool, used, (Id)*selector);
    }
    ids_sort_unique(&used);
    for (size_t effort = 0; used.count && effort < SHRINKING_EFFORT; effort += cycle->edges.count)
        try_without(cycle, (int)POP(used));
}

static bool involves_untaken(const Cycle *cycle, const Word *state, Id message, const bool *taken) {
    const System *system = cycle->lesson->product->system;
    EACH (party, system->problem->messages.items[message].parties) {
        Span row = party_row(system, *party, state);
        /* An empty row that can be filled is a process's, and keeps a move ready. */
        for (Id i = 0; i < MAX(row.count, 1); i++) {
            Id fair = system->moves.items[row.first + i].fair;
            if (fair && !taken[fair])
                return true;
        }
    }
    return false;
}

static void add_enablers(const Cycle *cycle) {
    const Lesson *lesson = cycle->lesson;
    Learner *learner = lesson->learner;
    const FairCell *cells = lesson->product->fair_cells.items;
    bool *taken = NEW_ARRAY(cycle->pool, bool, lesson->product->system->fairness.count);
    EACH (edge, cycle->edges)
        for (Id cell = cycle->liveness->graph.edges.items[*edge].fair; cell;
             cell = cells[cell].next)
            taken[cells[cell].fair] = true;
    EACH (vertex, cycle->vertices) {
        const Word *state =
            product_state(lesson->product, cycle->liveness->vertices.items[*vertex].node);
        list_possible_offers(learner->pool, learner->selectors, lesson->atlas->layout->system,
                             state, &learner->messages);
        EACH (message, learner->messages)
            if (prospect_begin(&learner->prospect, lesson->atlas->layout, state, *message) &&
                !candidate_fires(lesson, &learner->prospect) &&
                involves_untaken(cycle, state, *message, taken))
                formula_add(learner->formula, firing_literal(learner, &learner->prospect));
    }
}

void learn_cycle(const Lesson *lesson) {
    Learner *learner = lesson->learner;
    Liveness *liveness = lesson->finding->liveness;
    Pool *scratch = pool_child(learner->pool);
    Cycle cycle = {.lesson = lesson,
                   .liveness = liveness,
                   .pool = scratch,
                   .banned = NEW_ARRAY(scratch, bool, liveness->graph.edges.count),
                   .inside = NEW_ARRAY(scratch, bool, liveness->vertices.count)};
    adopt(&cycle, lesson->finding->component);
    if (learner_uses(learner, TECHNIQUE_SHRINK))
        shrink(&cycle);

    Id nearest = NONE;
    EACH (vertex, cycle.vertices)
        nearest = MIN(nearest, liveness->vertices.items[*vertex].node);
    state_premise(lesson, nearest);
    open_clause(learner, lesson->finding->requirement);
    for (Id i = 0; i < cycle.edges.count; i++) {
        const Ints *selectors = selectors_of(&cycle, i);
        EACH (selector, *selectors)
            formula_add(learner->formula, -*selector);
    }
    add_enablers(&cycle);
    formula_end(learner->formula);
    pool_free(scratch);
}
