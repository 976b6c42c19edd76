#include "engine/hunches.h"

#include <string.h>

/* Of each so many turns, one goes without the hunches. A turn is an amount of work. */
enum { TURNS = 4, WORK_PER_TURN = 4096 };

static bool is_given(const Automaton *process, Id port) {
    EACH (transition, process->transitions)
        if (transition->port == port)
            return true;
    return false;
}

static void add_hunches(Cegar *cegar, Id index, Ints *hunches) {
    const Automaton *process = &cegar->selectors->problem->automata.items[index];
    Id count = process->alphabet.count;
    char *ports = NEW_ARRAY(cegar->pool, char, count + 2);
    ports[count] = PORT_IGNORED;
    for (Id port = process->input_count; port < count; port++) {
        if (is_given(process, port))
            continue;
        memset(ports, PORT_USABLE, count);
        ports[port] = PORT_ESCAPES;
        Id escape = escape_of(cegar->escapes, index, ports);
        PUSH(cegar->pool, *hunches, escape_literal(cegar->escapes, escape, process->initial));
    }
}

Ints hunches_new(Cegar *cegar) {
    const Problem *problem = cegar->selectors->problem;
    Ints hunches = {0};
    if (!options_use(pool_job(cegar->pool)->options, TECHNIQUE_HUNCHES))
        return hunches;
    for (Id i = 0; i < problem->process_count; i++)
        if (!problem_is_copy(problem, i) &&
            problem->automata.items[i].states.count <= MOST_ESCAPE_STATES)
            add_hunches(cegar, i, &hunches);
    return hunches;
}

static void drop_a_wrong_hunch(const Cegar *cegar, Ints *hunches) {
    for (Id i = hunches->count; i--;)
        if (sat_failed(cegar->sat, hunches->items[i])) {
            hunches->items[i] = POP(*hunches);
            return;
        }
    hunches->count = 0;
}

Round round_with_hunches(Cegar *cegar, Ints *hunches) {
    if (!hunches->count || cegar_work(cegar) / WORK_PER_TURN % TURNS == TURNS - 1)
        return cegar_round(cegar, NULL);
    Round round = cegar_round(cegar, hunches);
    if (round != ROUND_EXHAUSTED)
        return round;
    drop_a_wrong_hunch(cegar, hunches);
    return ROUND_UNDECIDED;
}
