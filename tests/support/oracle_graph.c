#include "oracle_graph.h"

#include <assert.h>
#include <string.h>

static int node_of(OracleGraph *graph, const OracleNode *wanted) {
    for (int node = 0; node < graph->node_count; node++)
        if (memcmp(graph->nodes[node].states, wanted->states, sizeof wanted->states) == 0)
            return node;
    assert(graph->node_count < ORACLE_NODES);
    OracleNode *fresh = &graph->nodes[graph->node_count];
    *fresh = (OracleNode){0};
    memcpy(fresh->states, wanted->states, sizeof wanted->states);
    return graph->node_count++;
}

/* The set of just this transition if it is fair, otherwise the empty set. */
static FairSet fair_set(OracleGraph *graph, int automaton, int source, int message, int target) {
    const Tiny *tiny = graph->tiny;
    const TinyCell *cell = tiny_cell(tiny, automaton, source, message);
    bool is_weak = tiny_has(cell->weak, target);
    bool is_implied = tiny_body(tiny, automaton)->fair_outputs &&
                      tiny_has(tiny->automata[automaton].outputs, message);
    if (!is_weak && !is_implied && !tiny_has(cell->strong, target))
        return 0;
    int key = ((automaton * TINY_STATES + source) * TINY_MESSAGES + message) * TINY_STATES + target;
    int number = 0;
    while (number < graph->fair_count && graph->fair_keys[number] != key)
        number++;
    assert(number < ORACLE_FAIR);
    if (number == graph->fair_count)
        graph->fair_keys[graph->fair_count++] = key;
    FairSet set = (FairSet)1 << number;
    graph->strong |= is_weak ? 0 : set;
    return set;
}

/* Moves the automata from this one on, in every way that they can take the step's message. */
static void add_steps(OracleGraph *graph, OracleStep step, OracleNode *next, int automaton) {
    const Tiny *tiny = graph->tiny;
    OracleNode *node = &graph->nodes[step.source];
    if (automaton == tiny->system_count) {
        step.target = node_of(graph, next);
        assert(graph->step_count < ORACLE_STEPS);
        graph->steps[graph->step_count++] = step;
        node->firing |= tiny_only(step.message);
        node->enabled |= step.taken;
        return;
    }
    const TinyAutomaton *party = &tiny->automata[automaton];
    int source = next->states[automaton] = node->states[automaton];
    if (!tiny_has(party->inputs | party->outputs, step.message)) {
        add_steps(graph, step, next, automaton + 1);
        return;
    }
    TinySet targets = tiny_cell(tiny, automaton, source, step.message)->targets;
    for (int target = 0; targets >> target; target++)
        if (tiny_has(targets, target)) {
            OracleStep further = step;
            further.taken |= fair_set(graph, automaton, source, step.message, target);
            next->states[automaton] = target;
            add_steps(graph, further, next, automaton + 1);
        }
}

static TinySet offers(const Tiny *tiny, int automaton, int state) {
    TinySet outputs = tiny->automata[automaton].outputs, offered = 0;
    for (int message = 0; outputs >> message; message++)
        if (tiny_has(outputs, message) && tiny_cell(tiny, automaton, state, message)->targets)
            offered |= tiny_only(message);
    return offered;
}

void oracle_explore(OracleGraph *graph, const Tiny *tiny) {
    graph->tiny = tiny;
    graph->node_count = graph->step_count = graph->fair_count = 0;
    graph->strong = 0;
    OracleNode next = {0};
    for (int i = 0; i < tiny->system_count; i++)
        next.states[i] = tiny->automata[i].initial;
    node_of(graph, &next);
    for (int source = 0; source < graph->node_count; source++) {
        OracleNode *node = &graph->nodes[source];
        for (int i = 0; i < tiny->system_count; i++)
            node->offered |= offers(tiny, i, node->states[i]);
        node->first_step = graph->step_count;
        for (int message = 0; message < TINY_MESSAGES; message++)
            if (tiny_has(node->offered, message))
                add_steps(graph, (OracleStep){.source = source, .message = message}, &next, 0);
        node->end_step = graph->step_count;
    }
}

bool oracle_is_output_state(const Tiny *tiny, int automaton, int state) {
    return tiny_has(tiny_body(tiny, automaton)->output_states, state) ||
           offers(tiny, automaton, state);
}

bool oracle_is_finished(const OracleGraph *graph, int node) {
    for (int i = 0; i < graph->tiny->process_count; i++)
        if (!tiny_has(tiny_body(graph->tiny, i)->final, graph->nodes[node].states[i]))
            return false;
    return graph->tiny->process_count > 0;
}

static TinySet ever_firing(const OracleGraph *graph, int node, bool *seen) {
    if (seen[node])
        return 0;
    seen[node] = true;
    TinySet firing = graph->nodes[node].firing;
    for (int i = graph->nodes[node].first_step; i < graph->nodes[node].end_step; i++)
        firing |= ever_firing(graph, graph->steps[i].target, seen);
    return firing;
}

TinySet oracle_blocked(const OracleGraph *graph, int node) {
    const Tiny *tiny = graph->tiny;
    TinySet blocked = graph->nodes[node].offered & ~graph->nodes[node].firing;
    if (tiny->lists_messages)
        blocked &= tiny->listed_messages;
    if (!blocked || tiny->nonblocking == TINY_MAY_BLOCK)
        return 0;
    if (tiny->nonblocking == TINY_WEAK)
        return blocked & ~ever_firing(graph, node, (bool[ORACLE_NODES]){0});
    for (int i = 0; i < tiny->system_count; i++)
        if (oracle_is_output_state(tiny, i, graph->nodes[node].states[i]))
            blocked &= ~tiny->automata[i].inputs;
    return blocked;
}

TinySet oracle_follow(const Tiny *tiny, int monitor, int state, int message) {
    const TinyAutomaton *watcher = &tiny->automata[monitor];
    TinySet targets = watcher->cells[state][message].targets;
    bool is_dropped = watcher->drops_unlisted && tiny_has(watcher->inputs, message);
    return targets || is_dropped ? targets : tiny_only(state);
}
