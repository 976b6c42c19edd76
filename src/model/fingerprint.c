#include "model/fingerprint.h"

#include "base/names.h"
#include "base/text.h"

#include <inttypes.h>
#include <string.h>

static void spell_name(Text *text, const char *name) {
    text_printf(text, " %zu:%s", strlen(name), name);
}

static void spell_transitions(Text *text, const Transitions *transitions) {
    text_char(text, '|');
    EACH (transition, *transitions)
        text_printf(text, " %u %u %u %d", transition->source, transition->port, transition->target,
                    (int)transition->fairness);
}

static void spell_automaton(Text *text, const Problem *problem, const Automaton *automaton) {
    spell_name(text, automaton->name);
    text_printf(text, " %d %u %u %u %d %d", (int)automaton->role, automaton->original,
                automaton->initial, automaton->input_count, automaton->fair_outputs,
                automaton->drops_unlisted);
    for (Id port = 0; port < automaton->alphabet.count; port++)
        spell_name(text, port_name(problem, automaton, port));
    text_char(text, '|');
    EACH (state, automaton->states) {
        spell_name(text, state->name);
        text_printf(text, " %u", state->marks);
    }
    spell_transitions(text, &automaton->transitions);
    spell_transitions(text, &automaton->forbidden);
    text_char(text, '|');
    EACH (port, automaton->input_enabled)
        text_printf(text, " %u", *port);
    text_char(text, '\n');
}

const char *problem_fingerprint(Pool *pool, const Problem *problem) {
    Text text = text_new(pool);
    EACH (automaton, problem->automata)
        spell_automaton(&text, problem, automaton);
    text_add(&text, nonblocking_word(problem->nonblocking));
    EACH (message, problem->nonblocking_messages)
        spell_name(&text, problem->messages.items[*message].name);
    uint64_t hash = hash_string(text_string(&text));
    pool_release(text.bytes);
    return formatted(pool, "%016" PRIx64, hash);
}
