#include "write/promela/model.h"

#include "base/job.h"
#include "write/alias.h"

static void name_automaton(SpinModel *model, Names *taken, Id index) {
    Pool *pool = model->text->pool;
    const Automaton *automaton = &model->problem->automata.items[index];
    SpinAutomaton *named = &model->automata[index];
    named->variable = alias_new(pool, taken, CASING_KEPT, "at_", automaton->name);
    const char *prefix = formatted(pool, "s_%s_", named->variable + sizeof "at_" - 1);
    EACH (state, automaton->states) {
        PUSH(pool, named->states, alias_new(pool, taken, CASING_KEPT, prefix, state->name));
        job_poll_at(pool, named->states.count);
    }
    EACH (transition, automaton->transitions) {
        Fairness fairness = transition_fairness(automaton, transition->port, transition->fairness);
        PUSH(pool, named->fair,
             model->has_cycles && fairness != FAIRNESS_NONE ? ++model->fair_count : 0);
    }
}

SpinModel spin_model_new(Text *text, const Problem *problem) {
    Pool *pool = text->pool;
    SpinModel model = {.text = text,
                       .problem = problem,
                       .automata = NEW_ARRAY(pool, SpinAutomaton, problem->automata.count),
                       .messages = NEW_ARRAY(pool, SpinMessage, problem->messages.count)};
    Names taken = {0};
    EACH (automaton, problem->automata)
        model.has_cycles |= automaton_has_mark(automaton, MARK_ACCEPTING);
    for (Id i = 0; i < problem->automata.count; i++)
        name_automaton(&model, &taken, i);
    for (Id i = 0; i < problem->messages.count; i++) {
        const char *name = problem->messages.items[i].name;
        model.messages[i].constant = alias_new(pool, &taken, CASING_KEPT, "m_", name);
        model.messages[i].can_fire = alias_new(pool, &taken, CASING_KEPT, "can_", name);
    }
    return model;
}

Id spin_requirement(const SpinModel *model, Kind kind, Id subject) {
    Id index = problem_requirement(model->problem, kind, subject);
    return index == NONE ? 0 : index + 1;
}

typedef bool StateTest(const Automaton *automaton, Id state, Id detail);

static const char *in_states(const SpinModel *model, Id index, StateTest *test, Id detail) {
    const SpinAutomaton *named = &model->automata[index];
    Text text = text_new(model->text->pool);
    Id count = 0;
    for (Id state = 0; state < named->states.count; state++)
        if (test(&model->problem->automata.items[index], state, detail))
            text_printf(&text, "%s%s == %s", count++ ? " || " : "(", named->variable,
                        named->states.items[state]);
    text_char(&text, ')');
    job_poll(text.pool);
    return !count ? "false" : count == named->states.count ? "true" : text_string(&text);
}

static bool has_mark(const Automaton *automaton, Id state, Id mark) {
    return state_is(automaton, state, (Mark)mark);
}

static bool has_transition(const Automaton *automaton, Id state, Id port) {
    return transitions_on(automaton, state, port).count > 0;
}

static bool is_output_state(const Automaton *automaton, Id state, Id unused) {
    (void)unused;
    return state_is_output(automaton, state);
}

const char *spin_has_mark(const SpinModel *model, Id automaton, Mark mark) {
    return in_states(model, automaton, has_mark, mark);
}

const char *spin_has_transition(const SpinModel *model, Party party) {
    return in_states(model, party.automaton, has_transition, party.port);
}

const char *spin_is_output_state(const SpinModel *model, Id automaton) {
    return in_states(model, automaton, is_output_state, 0);
}
