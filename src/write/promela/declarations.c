#include "write/caption.h"
#include "write/escape.h"
#include "write/promela/model.h"

static const char COMMANDS[] =
    " * Save it as model.pml and run:\n"
    " *\n"
    " *   spin -a model.pml && cc -O2 -DNOREDUCE -o pan pan.c && ./pan -a -b -n -m1000000\n"
    " *\n"
    " * \"errors: 0\" with no \"Search not completed\" confirms the requirements below. After an\n"
    " * error, `spin -t model.pml` prints the run; if pan reports its depth limit, raise -m.\n"
    " * To judge requirement N alone, give both spin commands -DONLY=N first.\n"
    " * Do not give pan -f: the model has its own fairness.\n"
    " *\n";

static const char OMISSIONS[] =
    " *\n"
    " * Left out: weak non-blocking and input-enabledness, which are not properties of single\n"
    " * runs, and all that only guides a completion (scenarios, forbidden transitions).\n"
    " */\n";

static const char FAIRNESS[] =
    "\n"
    "/* Spin has no strong fairness, so a run shows its own fairness by making laps. At an\n"
    " * accepting state it may start `turn`, which waits at each fair transition until that is\n"
    " * taken or excused, and then for an accepting state. A weakly fair transition is excused\n"
    " * while it is disabled, and a strongly fair one if it has not been enabled since `turn`\n"
    " * started. Laps go on for ever on exactly the fair runs that accept for ever. */\n"
    "#define TAKEN(n) turn = turn + (turn == n)\n"
    "#define WEAK(n, enabled) turn = turn + (turn == n && !(enabled))\n"
    "#define STRONG(n, enabled) owed[n] = owed[n] || (turn && (enabled)); WEAK(n, owed[n])\n";

static const char *type_for(Id greatest) {
    return greatest <= UINT8_MAX ? "byte" : "int";
}

static bool is_left_out(const Problem *problem, Kind kind) {
    return kind == KIND_INPUT_ENABLED ||
           (kind == KIND_BLOCKING && problem->nonblocking == NONBLOCKING_WEAK);
}

static void write_opening(const SpinModel *model) {
    Text *text = model->text;
    const Problem *problem = model->problem;
    text_printf(text, "/* A model of %s for Spin, written by Lacuna.\n%s",
                problem->name ? c_literal(text->pool, problem->name) : "a protocol", COMMANDS);
    Id number = 0;
    EACH (requirement, problem->requirements)
        text_printf(text, " * %3u  %s %s%s\n", ++number, kind_word(requirement->kind),
                    c_literal(text->pool, requirement_name(problem, requirement)),
                    is_left_out(problem, requirement->kind) ? " (left out)" : "");
    text_add(text, OMISSIONS);
    text_add(text, "#ifndef ONLY\n#define ONLY 0\n#endif\n"
                   "#define WANTED(n) (ONLY == 0 || ONLY == n)\n");
}

static void declare_automaton(const SpinModel *model, Id index) {
    Text *text = model->text;
    const Automaton *automaton = &model->problem->automata.items[index];
    const SpinAutomaton *named = &model->automata[index];
    text_printf(text, "\n/* %s %s */\n", role_word(automaton->role),
                c_literal(text->pool, automaton->name));
    for (Id state = 0; state < named->states.count; state++)
        text_printf(text, "#define %s %u /* %s */\n", named->states.items[state], state,
                    c_literal(text->pool, automaton->states.items[state].name));
    text_printf(text, "%s %s = %s;\n", type_for(named->states.count), named->variable,
                named->states.items[automaton->initial]);
}

static void declare_messages(const SpinModel *model) {
    Text *text = model->text;
    text_add(text, "\n/* A message can fire when its sender and all its readers have a transition "
                   "on it. */\n");
    for (Id i = 0; i < model->problem->messages.count; i++) {
        const Message *message = &model->problem->messages.items[i];
        text_printf(text, "#define %s %u /* %s */\n", model->messages[i].constant, i + 1,
                    c_literal(text->pool, message->name));
        if (!message->is_sent)
            continue;
        text_printf(text, "#define %s (", model->messages[i].can_fire);
        EACH (party, message->parties)
            text_printf(text, "%s%s", party == message->parties.items ? "" : " && \\\n    ",
                        spin_has_transition(model, *party));
        text_add(text, ")\n");
    }
}

static void declare_finished(const SpinModel *model) {
    Id processes = model->problem->process_count;
    text_printf(model->text,
                "\n/* There are processes, and all are in final states. */\n#define FINISHED (%s",
                processes ? "" : "false");
    for (Id i = 0; i < processes; i++)
        text_printf(model->text, "%s%s", i ? " && \\\n    " : "",
                    spin_has_mark(model, i, MARK_FINAL));
    text_add(model->text, ")\n");
}

void spin_write_declarations(const SpinModel *model) {
    Text *text = model->text;
    const Problem *problem = model->problem;
    write_opening(model);
    for (Id i = 0; i < problem->automata.count; i++)
        declare_automaton(model, i);
    declare_messages(model);
    declare_finished(model);
    text_printf(text,
                "\n%s message; /* that is firing; 0 between steps */\n"
                "%s judged; /* this run's safety or liveness requirement; 0 for the others */\n"
                "bool over; /* nothing can fire, or this run can violate nothing any more */\n"
                "bool lap;\n",
                type_for(problem->messages.count), type_for(problem->requirements.count));
    if (model->has_cycles)
        text_printf(text, "%s%s turn;\nbool owed[%u];\n", FAIRNESS, type_for(model->fair_count + 1),
                    model->fair_count + 1);
}
