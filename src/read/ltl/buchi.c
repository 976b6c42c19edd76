#include "read/ltl/buchi.h"

#include "base/job.h"

#include <string.h>

void buchi_add_row(Pool *pool, Buchi *automaton, Ids targets) {
    ids_sort_unique(&targets);
    PUSH(pool, automaton->rows, targets);
    job_poll_at(pool, automaton->rows.count);
}

bool buchi_only_loops(const Buchi *automaton, Id state, Id letter) {
    Ids row = buchi_row(automaton, state, letter);
    return row.count == 1 && row.items[0] == state;
}

bool buchi_is_sink(const Buchi *automaton, Id state) {
    for (Id letter = 0; letter < automaton->letters; letter++) {
        Ids row = buchi_row(automaton, state, letter);
        if (ids_find(&row, state) == NONE)
            return false;
    }
    return automaton->accepting.items[state];
}

/* Tarjan's components. It may recurse, since the states are limited to some thousands. */
typedef struct Survey {
    Pool *pool;
    const Buchi *automaton;
    Id first_letter, end_letter, visited;
    Id *low; /* 0 before the visit, NONE once the component is closed */
    Ids stack;
    bool *on_cycle, *live;
} Survey;

static void close_component(Survey *survey, Id first) {
    Ids members = {.items = survey->stack.items + first, .count = survey->stack.count - first};
    bool live = false;
    EACH (state, members) {
        survey->on_cycle[*state] |= members.count > 1;
        live |= survey->live[*state] ||
                (survey->on_cycle[*state] && survey->automaton->accepting.items[*state]);
    }
    EACH (state, members) {
        survey->live[*state] = live;
        survey->low[*state] = NONE;
    }
    survey->stack.count = first;
}

static void visit(Survey *survey, Id state) {
    Id number = survey->low[state] = ++survey->visited, first = survey->stack.count;
    PUSH(survey->pool, survey->stack, state);
    for (Id letter = survey->first_letter; letter < survey->end_letter; letter++) {
        Ids row = buchi_row(survey->automaton, state, letter);
        EACH (target, row) {
            if (!survey->low[*target])
                visit(survey, *target);
            survey->low[state] = MIN(survey->low[state], survey->low[*target]);
            survey->live[state] |= survey->live[*target];
            survey->on_cycle[state] |= *target == state;
        }
    }
    if (survey->low[state] == number)
        close_component(survey, first);
}

static Survey survey_of(Pool *pool, const Buchi *automaton, Id letter) {
    Id size = buchi_size(automaton);
    Survey survey = {.pool = pool,
                     .automaton = automaton,
                     .first_letter = letter == NONE ? 0 : letter,
                     .end_letter = letter == NONE ? automaton->letters : letter + 1,
                     .low = NEW_ARRAY(pool, Id, size),
                     .on_cycle = NEW_ARRAY(pool, bool, size),
                     .live = NEW_ARRAY(pool, bool, size)};
    for (Id state = 0; state < size; state++)
        if (!survey.low[state])
            visit(&survey, state);
    return survey;
}

const bool *buchi_live_states(Pool *pool, const Buchi *automaton, Id letter) {
    return survey_of(pool, automaton, letter).live;
}

/* The classes of a row's targets; a dead state has none. */
static void classes_in_row(Pool *pool, Ids row, const Id *class_of, Ids *classes) {
    classes->count = 0;
    EACH (target, row)
        if (class_of[*target] != NONE)
            PUSH(pool, *classes, class_of[*target]);
    ids_sort_unique(classes);
}

/* Equal for states whose rows lead to the same classes. */
static Id behaviour(Keys *sequences, const Buchi *automaton, Id state, const Id *class_of,
                    Ids *scratch) {
    Id sequence = NONE;
    for (Id letter = 0; letter < automaton->letters; letter++) {
        classes_in_row(sequences->pool, buchi_row(automaton, state, letter), class_of, scratch);
        sequence = sequence_extend(sequences, sequence, scratch->count);
        EACH (target, *scratch)
            sequence = sequence_extend(sequences, sequence, *target);
    }
    return sequence;
}

/* A run passes a state that is on no cycle once at most, so whether it accepts is ours to choose.
 * It does not, unless that makes it the twin of an accepting state. */
static bool *choose_acceptance(Pool *pool, const Buchi *automaton, const Survey *survey) {
    Id size = buchi_size(automaton), *itself = NEW_ARRAY(pool, Id, size);
    Id *behaviours = NEW_ARRAY(pool, Id, size);
    bool *accepting = NEW_ARRAY(pool, bool, size);
    Keys sequences = keys_new(pool, 1), accepted = keys_new(pool, 1);
    Ids scratch = {0};
    for (Id state = 0; state < size; state++)
        itself[state] = survey->live[state] ? state : NONE;
    for (Id state = 0; state < size; state++) {
        behaviours[state] = behaviour(&sequences, automaton, state, itself, &scratch);
        accepting[state] = automaton->accepting.items[state] && survey->on_cycle[state];
        if (accepting[state])
            keys_intern(&accepted, &(Word){behaviours[state]});
    }
    for (Id state = 0; state < size; state++)
        if (!survey->on_cycle[state])
            accepting[state] = keys_find(&accepted, &(Word){behaviours[state]}) != NONE;
    return accepting;
}

/* Splits classes until they are those of bisimilarity. They are numbered by their first state. */
static void refine(Pool *pool, const Buchi *automaton, Id *class_of) {
    Id size = buchi_size(automaton), *finer = NEW_ARRAY(pool, Id, size);
    Keys sequences = keys_new(pool, 1), classes = keys_new(pool, 1);
    Ids scratch = {0};
    for (Id before = NONE; before != classes.count;) {
        before = classes.count;
        keys_clear(&sequences);
        keys_clear(&classes);
        for (Id state = 0; state < size; state++)
            finer[state] =
                class_of[state] == NONE
                    ? NONE
                    : sequence_extend(&classes, class_of[state],
                                      behaviour(&sequences, automaton, state, class_of, &scratch));
        memcpy(class_of, finer, size * sizeof *finer);
        job_poll(pool);
    }
}

Buchi buchi_reduce(Pool *pool, const Buchi *automaton) {
    Survey survey = survey_of(pool, automaton, NONE);
    const bool *accepting = choose_acceptance(pool, automaton, &survey);
    Id size = buchi_size(automaton), *class_of = NEW_ARRAY(pool, Id, size);
    for (Id state = 0; state < size; state++)
        class_of[state] = survey.live[state] ? accepting[state] : NONE;
    refine(pool, automaton, class_of);

    Buchi reduced = {.letters = automaton->letters};
    for (Id state = 0; state < size; state++) {
        if (state && class_of[state] != buchi_size(&reduced)) /* the initial state stays, if dead */
            continue;
        PUSH(pool, reduced.accepting, accepting[state]);
        for (Id letter = 0; letter < automaton->letters; letter++) {
            Ids targets = {0};
            classes_in_row(pool, buchi_row(automaton, state, letter), class_of, &targets);
            buchi_add_row(pool, &reduced, targets);
        }
    }
    return reduced;
}
