#include "model/additions.h"

static void list_row(Pool *pool, const Problem *problem, Addition addition, Completion *additions) {
    const Automaton *process = &problem->automata.items[addition.process];
    if (!port_is_open(process, addition.source, addition.port))
        return;
    for (addition.target = 0; addition.target < process->states.count; addition.target++)
        if (addition_is_allowed(problem, &addition))
            PUSH(pool, *additions, addition);
}

Completion allowed_additions(Pool *pool, const Problem *problem) {
    Completion additions = {0};
    for (Id i = 0; i < problem->process_count; i++) {
        const Automaton *process = &problem->automata.items[i];
        for (Id state = 0; state < process->states.count; state++)
            for (Id port = 0; port < process->alphabet.count; port++)
                list_row(pool, problem, (Addition){i, state, port, 0}, &additions);
    }
    return additions;
}

bool port_can_be_filled(const Problem *problem, Id automaton, Id state, Id port) {
    const Automaton *owner = &problem->automata.items[automaton];
    if (owner->role != ROLE_PROCESS || !port_is_open(owner, state, port))
        return false;
    for (Id target = 0; target < owner->states.count; target++)
        if (addition_is_allowed(problem, &(Addition){owner->original, state, port, target}))
            return true;
    return false;
}
