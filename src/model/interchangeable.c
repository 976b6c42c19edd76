#include "model/interchangeable.h"

_Static_assert(MARK_COUNT <= 6, "a word must have a bit for each set of marks");

static uint64_t marks_bit(const Automaton *process, Id state) {
    return (uint64_t)1 << process->states.items[state].marks;
}

/* Takes the forbidden transitions of one source and port. */
static void drop_those_told_apart(const Automaton *process, Transitions row, bool *alike) {
    uint64_t allowed_marks = 0;
    for (Id state = 0; state < process->states.count; state++)
        if (alike[state] && !transitions_find(&row, row.items->source, row.items->port, state))
            allowed_marks |= marks_bit(process, state);
    EACH (forbidden, row)
        if (allowed_marks & marks_bit(process, forbidden->target))
            alike[forbidden->target] = false;
}

static Transitions row_from(const Transitions *all, Id first) {
    Transitions row = {.items = all->items + first, .count = 1};
    while (first + row.count < all->count && row.items[row.count].source == row.items->source &&
           row.items[row.count].port == row.items->port)
        row.count++;
    return row;
}

bool *interchangeable_states(Pool *pool, const Problem *problem, Id process) {
    const Automaton *automaton = &problem->automata.items[process];
    Problem *unrestricted = problem_variant(pool, problem);
    unrestricted->automata.items[process].forbidden = (Transitions){0};
    bool *alike = blank_states(pool, unrestricted, process);
    EACH (forbidden, automaton->forbidden)
        alike[forbidden->source] = false;
    /* Dropping states leaves each earlier row forbidding all or none of those that remain. */
    for (Id first = 0; first < automaton->forbidden.count;) {
        Transitions row = row_from(&automaton->forbidden, first);
        drop_those_told_apart(automaton, row, alike);
        first += row.count;
    }
    return alike;
}
