/* A rendezvous of many parties has no counterpart in Promela, so one process makes each step of the
 * whole system atomically. A run first picks the requirement that it is judged by, and only that
 * requirement's monitor follows it: the monitors' states add up, where they would multiply. */
#include "write/promela/promela.h"

#include "base/job.h"
#include "write/promela/model.h"

#define INDENT "       "

static void write_assertion(const SpinModel *model, Id requirement, const char *violated) {
    Kind kind = model->problem->requirements.items[requirement - 1].kind;
    bool is_picked = kind == KIND_SAFETY || kind == KIND_LIVENESS;
    text_printf(model->text,
                is_picked ? INDENT "if :: judged == %u" : INDENT "if :: !judged && WANTED(%u)",
                requirement);
    text_printf(model->text,
                " && %s ->\n" INDENT "      printf(\"violated: requirement %u, %s\\n\"); "
                "assert(false)\n" INDENT "   :: else fi;\n",
                violated, requirement, kind_word(kind));
}

static const char *is_blocked(const SpinModel *model, Id index) {
    const Message *message = &model->problem->messages.items[index];
    Text text = text_new(model->text->pool);
    text_printf(&text, "%s && !%s", spin_has_transition(model, message->parties.items[0]),
                model->messages[index].can_fire);
    for (Id i = 1; i < message->parties.count; i++)
        text_printf(&text, " && !%s",
                    spin_is_output_state(model, message->parties.items[i].automaton));
    return text_string(&text);
}

/* When the current state violates the requirement, or NULL if no single state does. */
static const char *violation_of(const SpinModel *model, Requirement requirement) {
    const Problem *problem = model->problem;
    Id subject = requirement.subject;
    if (requirement.kind == KIND_SAFETY)
        return spin_has_mark(model, subject, MARK_ERROR);
    if (requirement.kind == KIND_DEADLOCK)
        return "over && !FINISHED";
    if (requirement.kind == KIND_BLOCKING && problem->nonblocking == NONBLOCKING_STRONG)
        return is_blocked(model, subject);
    if (requirement.kind == KIND_LIVENESS &&
        automaton_has_mark(&problem->automata.items[subject], MARK_ACCEPTING_AT_END))
        return formatted(model->text->pool, "over && FINISHED && %s",
                         spin_has_mark(model, subject, MARK_ACCEPTING_AT_END));
    return NULL;
}

static void write_assertions(const SpinModel *model) {
    text_add(model->text, "\n" INDENT "/* What must not hold in the state before the step. */\n");
    for (Id i = 0; i < model->problem->requirements.count; i++) {
        const char *violated = violation_of(model, model->problem->requirements.items[i]);
        if (violated)
            write_assertion(model, i + 1, violated);
    }
}

static void write_choice_of_message(const SpinModel *model) {
    text_add(model->text, INDENT "if\n");
    for (Id i = 0; i < model->problem->messages.count; i++)
        if (model->problem->messages.items[i].is_sent)
            text_printf(model->text, INDENT ":: %s -> message = %s\n", model->messages[i].can_fire,
                        model->messages[i].constant);
    text_add(model->text, INDENT ":: else -> over = true\n" INDENT "fi;\n");
}

static void write_printing(const SpinModel *model) {
    text_add(model->text, "\n" INDENT "if\n");
    for (Id i = 0; i < model->problem->messages.count; i++)
        if (model->problem->messages.items[i].is_sent)
            text_printf(model->text, INDENT ":: message == %s -> printf(\"%s\\n\")\n",
                        model->messages[i].constant, model->messages[i].constant);
    text_add(model->text, INDENT ":: else\n" INDENT "fi;\n");
}

static void write_excuses(const SpinModel *model, Id index) {
    const Automaton *automaton = &model->problem->automata.items[index];
    const SpinAutomaton *named = &model->automata[index];
    for (Id i = 0; i < automaton->transitions.count; i++) {
        const Transition *transition = &automaton->transitions.items[i];
        if (named->fair.items[i])
            text_printf(model->text, INDENT "%s(%u, %s == %s && %s);\n",
                        transition->fairness == FAIRNESS_WEAK ? "WEAK" : "STRONG",
                        named->fair.items[i], named->variable,
                        named->states.items[transition->source],
                        model->messages[automaton->alphabet.items[transition->port]].can_fire);
    }
}

/* The options of an `if`: each transition, and what happens if none applies. */
static void write_moves(const SpinModel *model, Id index) {
    Text *text = model->text;
    const Automaton *automaton = &model->problem->automata.items[index];
    const SpinAutomaton *named = &model->automata[index];
    text_add(text, INDENT "if\n");
    for (Id i = 0; i < automaton->transitions.count; i++) {
        const Transition *transition = &automaton->transitions.items[i];
        text_printf(text, INDENT ":: %s == %s && message == %s -> %s = %s", named->variable,
                    named->states.items[transition->source],
                    model->messages[automaton->alphabet.items[transition->port]].constant,
                    named->variable, named->states.items[transition->target]);
        if (named->fair.items[i])
            text_printf(text, "; TAKEN(%u)", named->fair.items[i]);
        text_add(text, transition->added ? " /* added */\n" : "\n");
        job_poll_at(text->pool, i);
    }
    text_add(text, INDENT ":: else");
    if (automaton->drops_unlisted) {
        text_add(text, " -> over = over");
        EACH (message, automaton->alphabet)
            text_printf(text, " || message == %s", model->messages[*message].constant);
    }
    text_add(text, "\n" INDENT "fi;\n");
}

static void write_monitor(const SpinModel *model, Id index) {
    Id safety = spin_requirement(model, KIND_SAFETY, index),
       liveness = spin_requirement(model, KIND_LIVENESS, index);
    if (!safety && !liveness)
        return;
    text_printf(model->text, "\n" INDENT "if :: judged == %u", safety ? safety : liveness);
    if (safety && liveness)
        text_printf(model->text, " || judged == %u", liveness);
    text_add(model->text, " ->\n");
    write_moves(model, index);
    text_add(model->text, INDENT ":: else fi;\n");
}

/* A run that has started `turn` and can make no more laps is given up. The same run without `turn`
 * goes on, so nothing is missed. */
static void write_laps(const SpinModel *model) {
    Text *text = model->text;
    text_add(text, "\n" INDENT "if\n");
    for (Id i = 0; i < model->problem->automata.count; i++) {
        if (!automaton_has_mark(&model->problem->automata.items[i], MARK_ACCEPTING))
            continue;
        Id requirement = spin_requirement(model, KIND_LIVENESS, i);
        text_printf(text, INDENT ":: judged == %u && %s && (turn == 0 || turn == %u) ->\n",
                    requirement, spin_has_mark(model, i, MARK_ACCEPTING), model->fair_count + 1);
        text_add(text, INDENT "     turn = 1; lap = true\n");
        text_printf(text, INDENT ":: judged == %u && turn && !%s -> over = true\n", requirement,
                    spin_can_accept(model, i));
    }
    text_add(text, INDENT ":: turn == 0\n" INDENT ":: else\n" INDENT "fi;\n");
}

static void write_step(const SpinModel *model) {
    const Problem *problem = model->problem;
    write_choice_of_message(model);
    write_assertions(model);
    write_printing(model);
    text_add(model->text, model->fair_count ? "\n" : "");
    for (Id i = 0; i < problem->system_count; i++)
        write_excuses(model, i);
    for (Id i = 0; i < problem->system_count; i++) {
        text_char(model->text, '\n');
        write_moves(model, i);
    }
    for (Id i = problem->system_count; i < problem->automata.count; i++)
        write_monitor(model, i);
    if (model->has_cycles)
        write_laps(model);
    text_add(model->text, INDENT "message = 0\n");
}

void write_promela(Text *text, const Problem *problem) {
    SpinModel model = spin_model_new(text, problem);
    spin_write_declarations(&model);
    text_add(text, "\nactive proctype protocol() {\n  if\n  :: judged = 0\n");
    for (Id i = 0; i < problem->requirements.count; i++) {
        Kind kind = problem->requirements.items[i].kind;
        if (kind == KIND_SAFETY || kind == KIND_LIVENESS)
            text_printf(text, "  :: WANTED(%u) -> judged = %u\n", i + 1, i + 1);
    }
    text_add(text, "  fi;\n  do\n  :: atomic { !over && !lap ->\n");
    write_step(&model);
    text_add(text, "     }\n"
                   "  :: lap ->\n"
                   "accept_lap: lap = false\n"
                   "  :: over -> break\n"
                   "  od\n"
                   "}\n");
}
