/* Blank states with the same marks are interchangeable, so they are numbered in order of first
 * mention.
 *
 * Why some renaming of each completion survives: give the blank numbers out from the least up.
 * Each goes to the state, of those left with its marks, that the slots of the states numbered so
 * far mention first; if they mention none, to any. */
#include "encodings/order.h"

static void order_pair(Formula *formula, const Selectors *selectors, Id process, const Ids *sources,
                       Id earlier, Id later) {
    Id ports = selectors->problem->automata.items[process].alphabet.count;
    int mentioned = FALSE_LITERAL;
    EACH (source, *sources)
        for (Id port = 0; port < ports; port++) {
            const Slot *slot = slot_at(selectors, process, *source, port);
            if (!slot)
                continue;
            CLAUSE(formula, -slot_selector(slot, later), mentioned);
            int now = formula_variable(formula);
            CLAUSE(formula, -now, mentioned, slot_selector(slot, earlier));
            mentioned = now;
        }
}

static void order_process(Pool *pool, Formula *formula, const Selectors *selectors, Id process) {
    const Automaton *automaton = &selectors->problem->automata.items[process];
    const State *states = automaton->states.items;
    const bool *blank = blank_states(pool, selectors->problem, process);
    Ids numbered = {0};
    for (Id state = 0; state < automaton->states.count; state++)
        if (!blank[state])
            PUSH(pool, numbered, state);
    for (Id state = 0; state < automaton->states.count; state++) {
        if (!blank[state])
            continue;
        Id next = state + 1;
        while (next < automaton->states.count &&
               !(blank[next] && states[next].marks == states[state].marks))
            next++;
        if (next < automaton->states.count)
            order_pair(formula, selectors, process, &numbered, state, next);
        PUSH(pool, numbered, state);
    }
}

void encode_blank_order(Formula *formula, const Selectors *selectors) {
    Pool *scratch = pool_child(formula->pool);
    for (Id process = 0; process < selectors->problem->process_count; process++)
        if (!problem_is_copy(selectors->problem, process))
            order_process(scratch, formula, selectors, process);
    pool_free(scratch);
}
