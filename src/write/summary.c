#include "write/summary.h"

#include "write/table.h"

static void write_transitions(Text *text, const Problem *problem, const Automaton *process) {
    Table table = {.text = text, .columns = 4};
    for (Id state = 0; state < process->states.count; state++) {
        Transitions from = transitions_from(process, state);
        EACH (transition, from) {
            Fairness fairness =
                transition_fairness(process, transition->port, transition->fairness);
            table_cell(&table, process->states.items[state].name);
            table_cell(&table, formatted(text->pool, "--%s%c-->",
                                         port_name(problem, process, transition->port),
                                         port_sign(process, transition->port)));
            table_cell(&table, process->states.items[transition->target].name);
            table_cell(&table, fairness == FAIRNESS_NONE ? "" : fairness_word(fairness));
        }
        if (from.count)
            continue;
        table_cell(&table, process->states.items[state].name);
        table_cell(&table, state_is(process, state, MARK_FINAL) ? "(final)" : "(no transitions)");
        table_cell(&table, "");
        table_cell(&table, "");
    }
    table_write_rows(&table, 0, table_rows(&table), "  ");
}

void write_summary(Text *text, const Problem *problem) {
    static const char ROLES[][12] = {"process", "environment", "monitor"};
    for (Id i = 0; i < problem->automata.count; i++) {
        const Automaton *automaton = &problem->automata.items[i];
        text_printf(text, "%s %s: ", ROLES[automaton->role], shown(text->pool, automaton->name));
        if (problem_is_copy(problem, i))
            text_printf(text, "a copy of %s",
                        shown(text->pool, problem->automata.items[automaton->original].name));
        else
            text_printf(text, "%u state%s, %u transition%s", automaton->states.count,
                        plural(automaton->states.count), automaton->transitions.count,
                        plural(automaton->transitions.count));
        text_printf(text, ", starts in %s\n",
                    quoted(text->pool, automaton->states.items[automaton->initial].name));
        if (automaton->role == ROLE_PROCESS && !problem_is_copy(problem, i))
            write_transitions(text, problem, automaton);
        if (automaton->role == ROLE_PROCESS)
            text_char(text, '\n');
    }
    text_printf(text, "non-blocking: %s\n", nonblocking_word(problem->nonblocking));
}
