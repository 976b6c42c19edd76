#include "write/mermaid.h"

#include "base/job.h"
#include "write/caption.h"
#include "write/escape.h"

static void write_states(Text *text, const Automaton *automaton, Id index) {
    for (Id state = 0; state < automaton->states.count; state++) {
        const char *caption = state_caption(text->pool, automaton, state);
        text_printf(text, "    state \"%s",
                    mermaid_label(text->pool, automaton->states.items[state].name));
        if (caption)
            text_printf(text, " (%s)", caption);
        text_printf(text, "\" as a%us%u\n", index, state);
        if (state_is(automaton, state, MARK_FINAL))
            text_printf(text, "    a%us%u --> [*]\n", index, state);
        job_poll_at(text->pool, state);
    }
}

/* Mermaid draws only one of a state's loops, so they share a label. */
static void write_transitions_from(Text *text, const Problem *problem, Id index, Id state) {
    Pool *pool = text->pool;
    const Automaton *automaton = &problem->automata.items[index];
    Transitions transitions = transitions_from(automaton, state);
    Text loops = text_new(pool);
    EACH (transition, transitions) {
        const char *label =
            mermaid_label(pool, transition_caption(pool, problem, automaton, transition));
        if (transition->target == state)
            text_printf(&loops, "%s%s", loops.size ? "<br>" : "", label);
        else
            text_printf(text, "    a%us%u --> a%us%u : %s\n", index, state, index,
                        transition->target, label);
    }
    if (loops.size)
        text_printf(text, "    a%us%u --> a%us%u : %s\n", index, state, index, state,
                    text_string(&loops));
}

void write_mermaid(Text *text, const Problem *problem) {
    Pool *pool = text->pool;
    text_add(text, "stateDiagram-v2\n");
    for (Id i = 0; i < problem->automata.count; i++) {
        const Automaton *automaton = &problem->automata.items[i];
        text_printf(text, "  state \"%s (%s)\" as a%u {\n", mermaid_label(pool, automaton->name),
                    mermaid_label(pool, automaton_caption(pool, problem, automaton)), i);
        write_states(text, automaton, i);
        text_printf(text, "    [*] --> a%us%u\n", i, automaton->initial);
        for (Id state = 0; state < automaton->states.count; state++) {
            write_transitions_from(text, problem, i, state);
            job_poll_at(pool, state);
        }
        text_add(text, "  }\n");
    }
}
