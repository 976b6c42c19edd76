#include "write/explanation.h"

#include "write/problem_json.h"
#include "write/result_text.h"
#include "write/table.h"

const char *describe_requirement(Pool *pool, const Problem *problem, Requirement requirement) {
    const char *name = requirement_title(pool, problem, requirement);
    switch (requirement.kind) {
    case KIND_SAFETY:
        return formatted(pool, "%s never reaches an error state", name);
    case KIND_LIVENESS:
        return formatted(pool, "no fair run violates %s", name);
    case KIND_DEADLOCK:
        return "the system never gets stuck";
    case KIND_BLOCKING:
        return formatted(pool, "%s is never blocked (%s non-blocking)", name,
                         nonblocking_word(problem->nonblocking));
    case KIND_INPUT_ENABLED:
        break;
    }
    return formatted(pool, "%s takes its input_enabled messages in every state", name);
}

static const char *joined(Pool *pool, const Strings *phrases) {
    Text text = text_new(pool);
    for (Id i = 0; i < phrases->count; i++) {
        text_add(&text, i == 0 ? "" : i + 1 == phrases->count ? " and " : ", ");
        text_add(&text, phrases->items[i]);
    }
    return text_string(&text);
}

static const char *name_of(Pool *pool, const Problem *problem, Id automaton) {
    return quoted(pool, problem->automata.items[automaton].name);
}

static const char *describe_states(Pool *pool, const Problem *problem, const Change *change) {
    Strings phrases = {0};
    for (Id i = 0; i < change->more_states.count; i++) {
        Id more = change->more_states.items[i];
        if (more)
            PUSH(pool, phrases,
                 formatted(pool, "%u more state%s in %s", more, plural(more),
                           name_of(pool, problem, i)));
    }
    return joined(pool, &phrases);
}

static const char *describe_fairness(Pool *pool, const Problem *problem, const Change *change) {
    Strings phrases = {0};
    EACH (fair, change->fair_transitions)
        if (fair == change->fair_transitions.items || fair->automaton != fair[-1].automaton)
            PUSH(pool, phrases, name_of(pool, problem, fair->automaton));
    EACH (process, change->fair_outputs)
        PUSH(pool, phrases, formatted(pool, "the outputs of %s", name_of(pool, problem, *process)));
    if (!phrases.count)
        return "strong fairness on all transitions of the environment and all outputs";
    return formatted(pool, "fairness on %s", joined(pool, &phrases));
}

const char *describe_change(Pool *pool, const Problem *problem, const Change *change, bool helps) {
    return formatted(pool,
                     helps ? "a completion exists with %s" : "no completion exists even with %s",
                     change->kind == CHANGE_STATES ? describe_states(pool, problem, change)
                                                   : describe_fairness(pool, problem, change));
}

static void write_title(Text *text, const char *title) {
    text_char(text, '\n');
    text_style(text, STYLE_NOTE);
    text_add(text, title);
    text_style(text, STYLE_PLAIN);
    text_char(text, '\n');
}

static void write_conflict(Text *text, const Problem *problem, const Explanation *explanation) {
    write_title(text,
                explanation->conflict.count == 1 ? "No completion meets this requirement:"
                : explanation->is_minimal
                    ? "These requirements cannot hold together, though any fewer of them can:"
                    : "These requirements cannot hold together (perhaps fewer cannot either):");
    Table table = {.text = text, .columns = 2};
    EACH (index, explanation->conflict) {
        Requirement requirement = problem->requirements.items[*index];
        table_cell(&table, kind_word(requirement.kind));
        table_cell(&table, describe_requirement(text->pool, problem, requirement));
    }
    table_write_rows(&table, 0, table_rows(&table), "  ");
}

static void write_given(Text *text, const Problem *problem, const GivenFailure *given) {
    Pool *pool = text->pool;
    write_title(text, "The given transitions already fail, whatever is added:");
    write_violation(text, problem, &given->violation);
    if (given->sources.count)
        write_title(text, "Where these steps come from:");
    EACH (source, given->sources)
        text_printf(text, "  %3u  %sscenario %s, step %u of %s\n", source->run_step + 1,
                    source->scenario->mirrored ? "mirror image of " : "",
                    quoted(pool, source->scenario->name), source->lane_step + 1,
                    name_of(pool, problem, source->process));
}

static void write_nearest(Text *text, const Problem *problem, const Nearest *nearest) {
    Id all = problem->requirements.count;
    write_title(text,
                formatted(text->pool, "The nearest candidate violates %u of the %u requirement%s%s",
                          nearest->violations.count, all, plural(all),
                          nearest->completion.count ? ":" : ", and adds nothing:"));
    if (nearest->completion.count)
        write_completion(text, problem, &nearest->completion);
    EACH (violation, nearest->violations)
        write_violation(text, problem, violation);
}

static void write_edits(Text *text, const Problem *problem, const Change *change) {
    Table table = {.text = text, .columns = 2};
    EACH (fair, change->fair_transitions) {
        const Automaton *automaton = &problem->automata.items[fair->automaton];
        Text line = text_new(text->pool);
        put_transition(&(JsonWriter){.text = &line}, problem, automaton, &fair->transition);
        line.size--; /* its line end */
        table_cell(&table, automaton->name);
        table_cell(&table, text_string(&line));
    }
    EACH (process, change->fair_outputs) {
        table_cell(&table, problem->automata.items[*process].name);
        table_cell(&table, "\"fair_outputs\": true");
    }
    table_write_rows(&table, 0, table_rows(&table), "    ");
}

static void write_changes(Text *text, const Problem *problem, const Changes *changes, bool helps) {
    if (changes->count)
        write_title(text, helps ? "What would help:" : "What would not help:");
    EACH (change, *changes) {
        text_printf(text, "  %s\n", describe_change(text->pool, problem, change, helps));
        write_edits(text, problem, change);
        if (change->fair_transitions.count)
            text_add(text, "    (for a channel that is declared as one, just make it `fair`)\n");
    }
}

void write_explanation(Text *text, const Result *result) {
    const Explanation *explanation = result->detail;
    if (!explanation)
        return;
    write_conflict(text, result->problem, explanation);
    if (explanation->given)
        write_given(text, result->problem, explanation->given);
    if (explanation->nearest)
        write_nearest(text, result->problem, explanation->nearest);
    write_changes(text, result->problem, &explanation->ruled_out, false);
    write_changes(text, result->problem, &explanation->remedies, true);
    if (result->reason)
        text_printf(text, "\nThe explanation was cut short: %s.\n", result->reason);
}
