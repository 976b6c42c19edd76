#include "write/problem_json.h"

void put_transition(JsonWriter *json, const Problem *problem, const Automaton *automaton,
                    const Transition *transition) {
    char *label =
        formatted(json->text->pool, "%s%c", port_name(problem, automaton, transition->port),
                  port_sign(automaton, transition->port));
    put_open(json, '[', ON_ONE_LINE);
    put_string(json, automaton->states.items[transition->source].name);
    put_string(json, label);
    put_string(json, automaton->states.items[transition->target].name);
    if (transition->fairness != FAIRNESS_NONE)
        put_string(json, fairness_word(transition->fairness));
    put_close(json, ']');
    pool_release(label);
}

static void put_transitions(JsonWriter *json, const char *key, const Problem *problem,
                            const Automaton *automaton, const Transitions *transitions) {
    put_key(json, key);
    put_open(json, '[', ON_LINES);
    EACH (transition, *transitions)
        put_transition(json, problem, automaton, transition);
    put_close(json, ']');
}

/* The states that have all of these marks. */
static void put_states(JsonWriter *json, const char *key, const Automaton *automaton,
                       unsigned marks) {
    put_key(json, key);
    put_open(json, '[', ON_ONE_LINE);
    EACH (state, automaton->states)
        if ((state->marks & marks) == marks)
            put_string(json, state->name);
    put_close(json, ']');
}

void put_automaton_graph(JsonWriter *json, const Problem *problem, const Automaton *automaton) {
    put_member(json, "initial", automaton->states.items[automaton->initial].name);
    put_states(json, "states", automaton, 0);
    put_transitions(json, "transitions", problem, automaton, &automaton->transitions);
}

static void put_ports(JsonWriter *json, const char *key, const Problem *problem,
                      const Automaton *automaton, bool outputs) {
    put_key(json, key);
    put_open(json, '[', ON_ONE_LINE);
    for (Id port = 0; port < automaton->alphabet.count; port++)
        if (port_is_output(automaton, port) == outputs)
            put_string(json, port_name(problem, automaton, port));
    put_close(json, ']');
}

static void put_copy(JsonWriter *json, const Problem *problem, const Automaton *copy) {
    const Automaton *original = &problem->automata.items[copy->original];
    put_member(json, "copy_of", original->name);
    put_key(json, "rename");
    put_open(json, '{', ON_ONE_LINE);
    for (Id port = 0; port < copy->alphabet.count; port++)
        if (copy->alphabet.items[port] != original->alphabet.items[port])
            put_member(json, port_name(problem, original, port), port_name(problem, copy, port));
    put_close(json, '}');
    if (copy->initial != original->initial)
        put_member(json, "initial", copy->states.items[copy->initial].name);
}

static void put_process_keys(JsonWriter *json, const Problem *problem, const Automaton *process) {
    if (process->input_enabled.count) {
        put_key(json, "input_enabled");
        put_open(json, '[', ON_ONE_LINE);
        EACH (port, process->input_enabled)
            put_string(json, port_name(problem, process, *port));
        put_close(json, ']');
    }
    if (process->fair_outputs) {
        put_key(json, "fair_outputs");
        put_flag(json, true);
    }
    if (process->forbidden.count)
        put_transitions(json, "forbidden", problem, process, &process->forbidden);
    Transitions added = {0};
    EACH (transition, process->transitions)
        if (transition->added)
            PUSH(json->text->pool, added,
                 (Transition){.source = transition->source,
                              .port = transition->port,
                              .target = transition->target});
    if (added.count)
        put_transitions(json, "added", problem, process, &added);
}

static void put_original(JsonWriter *json, const Problem *problem, const Automaton *automaton) {
    put_ports(json, "inputs", problem, automaton, false);
    if (automaton->role != ROLE_MONITOR)
        put_ports(json, "outputs", problem, automaton, true);
    put_automaton_graph(json, problem, automaton);
    for (Mark mark = 0; mark < MARK_COUNT; mark++)
        if (automaton_has_mark(automaton, mark))
            put_states(json, mark_word(mark), automaton, 1U << mark);
    if (automaton->drops_unlisted)
        put_member(json, "unlisted", "drop");
    if (automaton->role == ROLE_PROCESS)
        put_process_keys(json, problem, automaton);
}

static void put_automata(JsonWriter *json, const char *key, const Problem *problem, Role role) {
    put_key(json, key);
    put_open(json, '[', ON_LINES);
    for (Id i = 0; i < problem->automata.count; i++) {
        const Automaton *automaton = &problem->automata.items[i];
        if (automaton->role != role)
            continue;
        put_open(json, '{', ON_LINES);
        put_member(json, "name", automaton->name);
        put_member(json, "description", automaton->description);
        if (problem_is_copy(problem, i))
            put_copy(json, problem, automaton);
        else
            put_original(json, problem, automaton);
        put_close(json, '}');
    }
    put_close(json, ']');
}

static void put_require(JsonWriter *json, const Problem *problem) {
    Id sent = 0;
    EACH (message, problem->messages)
        sent += message->is_sent;
    put_key(json, "require");
    put_open(json, '{', ON_ONE_LINE);
    put_member(json, "nonblocking", nonblocking_word(problem->nonblocking));
    if (problem->nonblocking_messages.count < sent) {
        put_key(json, "nonblocking_messages");
        put_open(json, '[', ON_ONE_LINE);
        EACH (message, problem->nonblocking_messages)
            put_string(json, problem->messages.items[*message].name);
        put_close(json, ']');
    }
    put_close(json, '}');
}

void put_part(JsonWriter *json, const Part *part) {
    if (!part->count)
        return;
    put_key(json, "part");
    put_open(json, '{', ON_ONE_LINE);
    put_key(json, "index");
    put_number(json, part->index);
    put_key(json, "of");
    put_number(json, part->count);
    put_member(json, "whole", part->whole);
    put_close(json, '}');
}

void write_problem_json(Text *text, const Problem *problem) {
    JsonWriter json = {.text = text};
    put_open(&json, '{', ON_LINES);
    put_key(&json, "version");
    put_number(&json, 1);
    put_member(&json, "name", problem->name);
    put_member(&json, "description", problem->description);
    put_part(&json, &problem->part);
    put_automata(&json, "processes", problem, ROLE_PROCESS);
    put_automata(&json, "environment", problem, ROLE_ENVIRONMENT);
    put_automata(&json, "monitors", problem, ROLE_MONITOR);
    put_require(&json, problem);
    put_close(&json, '}');
}
