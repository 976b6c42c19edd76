#include "write/caption.h"

#include "base/text.h"

const char *role_word(Role role) {
    static const char WORDS[][12] = {"process", "environment", "monitor"};
    return WORDS[role];
}

const char *automaton_caption(Pool *pool, const Problem *problem, const Automaton *automaton) {
    const Automaton *original = &problem->automata.items[automaton->original];
    if (original != automaton)
        return formatted(pool, "copy of %s", original->name);
    return automaton->drops_unlisted ? "monitor, drops unlisted" : role_word(automaton->role);
}

const char *state_caption(Pool *pool, const Automaton *automaton, Id state) {
    static const char WORDS[MARK_COUNT][20] = {[MARK_FINAL] = "final",
                                               [MARK_ERROR] = "error",
                                               [MARK_ACCEPTING] = "accepting",
                                               [MARK_ACCEPTING_AT_END] = "accepting at end"};
    Text text = text_new(pool);
    for (Mark mark = 0; mark < MARK_COUNT; mark++)
        if (*WORDS[mark] && state_is(automaton, state, mark))
            text_printf(&text, "%s%s", text.size ? ", " : "", WORDS[mark]);
    return text.size ? text_string(&text) : NULL;
}

const char *transition_caption(Pool *pool, const Problem *problem, const Automaton *automaton,
                               const Transition *transition) {
    Fairness fairness = transition_fairness(automaton, transition->port, transition->fairness);
    Text text = text_new(pool);
    text_printf(&text, "%s%c", port_name(problem, automaton, transition->port),
                port_sign(automaton, transition->port));
    if (fairness != FAIRNESS_NONE)
        text_printf(&text, " (%s%s)", transition->added ? "added, " : "", fairness_word(fairness));
    else if (transition->added)
        text_add(&text, " (added)");
    return text_string(&text);
}
