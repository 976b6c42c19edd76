/* Scenarios fold into skeletons. */
#include "tests/support/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Process P reads a and b and writes x and y, and Q is its copy. Quotes are written as '. */
static lacuna_problem *load(const char *process_keys, const char *scenarios, lacuna_error **error) {
    char text[4096];
    snprintf(text, sizeof text,
             "{'version': 1, 'processes': ["
             "{'name': 'P', 'inputs': ['a', 'b'], 'outputs': ['x', 'y'], 'initial': 'i' %s},"
             "{'name': 'Q', 'copy_of': 'P', 'rename': {'x': 'u', 'y': 'v'}}],"
             "'environment': [{'name': 'E', 'outputs': ['a', 'b'], 'initial': 'e'}],"
             "'symmetry': [['a', 'b'], ['x', 'y'], ['@even', '@odd']], 'scenarios': [%s]}",
             process_keys, scenarios);
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    return lacuna_load_memory(text, strlen(text), "test", NULL, error);
}

/* The folded process P; free `*skeleton` afterwards. */
static const json_t *folded(const lacuna_problem *problem, json_t **skeleton) {
    char *text = lacuna_export(problem, "json", NULL, NULL);
    *skeleton = json_loads(text, 0, NULL);
    lacuna_free(text);
    return json_array_get(json_object_get(*skeleton, "processes"), 0);
}

static const char *word(const json_t *transition, size_t index) {
    return json_string_value(json_array_get(transition, index));
}

/* `expected` has each transition as "source|message|target", in any order, and ends with NULL. */
static void expect_skeleton(const char *process_keys, const char *scenarios, size_t states,
                            const char *const *expected) {
    lacuna_error *error = NULL;
    lacuna_problem *problem = load(process_keys, scenarios, &error);
    if (!problem)
        fail_msg("%s", lacuna_error_message(error));
    json_t *skeleton = NULL;
    const json_t *process = folded(problem, &skeleton);
    const json_t *transitions = json_object_get(process, "transitions");
    assert_int_equal(json_array_size(json_object_get(process, "states")), states);
    size_t count = 0;
    while (expected[count])
        count++;
    assert_int_equal(json_array_size(transitions), count);
    for (size_t i = 0; i < count; i++) {
        const json_t *transition = json_array_get(transitions, i);
        char line[256];
        snprintf(line, sizeof line, "%s|%s|%s", word(transition, 0), word(transition, 1),
                 word(transition, 2));
        size_t at = 0;
        while (at < count && strcmp(expected[at], line) != 0)
            at++;
        if (at == count)
            fail_msg("%s gives the transition %s", scenarios, line);
    }
    json_decref(skeleton);
    lacuna_problem_free(problem);
}

#define EXPECT_SKELETON(keys, scenarios, states, ...)                                              \
    expect_skeleton(keys, scenarios, states, (const char *const[]){__VA_ARGS__, NULL})
#define LANE(steps) "{'lanes': {'P': [" steps "]}}"
#define NAMED(name, steps) "{'name': '" name "', 'lanes': {'P': [" steps "]}}"

static void expect_conflict(const char *process_keys, const char *scenarios,
                            const char *const *parts) {
    lacuna_error *error = NULL;
    assert_null(load(process_keys, scenarios, &error));
    for (; *parts; parts++)
        if (!strstr(lacuna_error_message(error), *parts))
            fail_msg("no %s in: %s", *parts, lacuna_error_message(error));
    lacuna_error_free(error);
}

#define EXPECT_CONFLICT(keys, scenarios, ...)                                                      \
    expect_conflict(keys, scenarios, (const char *const[]){__VA_ARGS__, NULL})

static void each_history_is_one_state_named_after_its_steps(void **unused) {
    (void)unused;
    EXPECT_SKELETON("", LANE("'a?', 'x!'") "," LANE("'a?', 'x!', 'b?'") "," LANE("'b?'"), 5,
                    "i|a?|i + a?", "i + a?|x!|i + a? x!", "i + a? x!|b?|i + a? x! b?",
                    "i|b?|i + b?");
    EXPECT_SKELETON(", 'states': ['i + a?']", LANE("'a?'"), 3, "i|a?|i + a? #2");
}

static void labels_join_states_within_and_across_scenarios(void **unused) {
    (void)unused;
    EXPECT_SKELETON("", LANE("'a?', '@w', 'x!', '@i'") "," LANE("'b?', '@w'"), 2, "i|a?|w",
                    "i|b?|w", "w|x!|i");
    EXPECT_SKELETON("", LANE("'@w', 'x!', '@w'"), 2, "w|x!|w");
}

static void a_late_label_merges_all_that_follows(void **unused) {
    (void)unused;
    EXPECT_SKELETON("", LANE("'a?', 'a?', 'a?', 'b?', 'x!', '@w'") "," LANE("'a?', '@i'"), 3,
                    "i|a?|i", "i|b?|i + b?", "i + b?|x!|w");
}

static void scenarios_join_the_given_transitions(void **unused) {
    (void)unused;
    EXPECT_SKELETON(", 'transitions': [['i', 'a?', 'w']], 'extra_states': 2",
                    LANE("'a?', 'x!', '@i'"), 4, "i|a?|w", "w|x!|i");
}

static void a_symmetric_scenario_also_counts_mirrored(void **unused) {
    (void)unused;
    EXPECT_SKELETON("", "{'symmetric': true, 'lanes': {'P': ['a?', '@even', 'x!', '@odd']}}", 3,
                    "i|a?|even", "i|b?|odd", "even|x!|odd", "odd|y!|even");
}

static void the_lane_of_a_copy_adds_to_the_original(void **unused) {
    (void)unused;
    EXPECT_SKELETON("", "{'lanes': {'Q': ['a?', '@w', 'v!', '@i']}}", 2, "i|a?|w", "w|y!|i");
}

static void conflicts_name_both_scenarios_and_steps(void **unused) {
    (void)unused;
    EXPECT_CONFLICT("", NAMED("one", "'a?', 'x!'") "," NAMED("two", "'a?', 'y!'"),
                    "step 2 (x!) of scenario \"one\"", "step 2 (y!) of scenario \"two\"",
                    "two outputs", "scenarios[1].lanes.P[1]");
    EXPECT_CONFLICT("", NAMED("one", "'x!'") "," NAMED("two", "'b?'"), "\"one\"", "\"two\"",
                    "both an input and an output");
    EXPECT_CONFLICT("", NAMED("one", "'a?', '@v'") "," NAMED("two", "'a?', '@w'"), "\"one\"",
                    "\"two\"", "make \"v\" and \"w\" one state");
    EXPECT_CONFLICT(
        "",
        NAMED("one", "'a?', 'x!'") "," NAMED("two", "'@w', 'y!'") "," NAMED("three", "'a?', '@w'"),
        "\"one\"", "\"two\"", "\"three\"", "two outputs");
    EXPECT_CONFLICT("", "{'name': 'one', 'symmetric': true, 'lanes': {'P': ['x!']}}",
                    "the mirror image of scenario \"one\"");
    EXPECT_CONFLICT(", 'transitions': [['i', 'a?', 'w']]", NAMED("one", "'x!'"), "\"one\"",
                    "the transitions of \"P\"");
    EXPECT_CONFLICT(", 'input_states': ['i']", NAMED("one", "'x!'"), "\"one\"", "input_states");
}

/* Random lanes against the definition. The first nodes are the named states. */
enum { NAMED_STATES = 3, LANES = 3, STEPS = 6, NODES = NAMED_STATES + LANES * STEPS };

static const char *const STEP_WORDS[] = {"@i", "@v", "@w", "a?", "b?", "x!", "y!"};

typedef struct Histories {
    int count, class_of[NODES];
    int parent[NODES], step[NODES]; /* how each unnamed node was reached */
} Histories;

static bool join(Histories *histories, int one, int other) {
    int kept = histories->class_of[one], lost = histories->class_of[other];
    for (int node = 0; node < histories->count; node++)
        if (histories->class_of[node] == lost)
            histories->class_of[node] = kept;
    return kept != lost;
}

static void write_random_lanes(unsigned seed, Histories *histories, FILE *text) {
    for (int lane = 0; lane < LANES; lane++) {
        fprintf(text, "%s{'lanes': {'P': [", lane ? "," : "");
        for (int i = 0, at = 0; i < STEPS; i++) {
            int step = rand_r(&seed) % 20;
            step = step < 7 ? step : 3 + step % 2;
            fprintf(text, "%s'%s'", i ? "," : "", STEP_WORDS[step]);
            if (step >= NAMED_STATES) {
                int node = histories->count++;
                histories->parent[node] = at;
                histories->step[node] = step;
                at = histories->class_of[node] = node;
            } else if (i) {
                join(histories, at, step);
            } else {
                at = step;
            }
        }
        fputs("]}}", text);
    }
}

/* Merges until nothing changes. Returns whether the result is a deterministic process. */
static bool close_histories(Histories *histories) {
    const int *class_of = histories->class_of, *step = histories->step;
    for (bool changed = true; changed;) {
        changed = false;
        for (int one = NAMED_STATES; one < histories->count; one++)
            for (int other = NAMED_STATES; other < one; other++) {
                if (class_of[histories->parent[one]] != class_of[histories->parent[other]])
                    continue;
                if (step[one] == step[other])
                    changed |= join(histories, one, other);
                else if (strchr(STEP_WORDS[step[one]], '!') || strchr(STEP_WORDS[step[other]], '!'))
                    return false;
            }
    }
    return class_of[0] != class_of[1] && class_of[0] != class_of[2] && class_of[1] != class_of[2];
}

static const char *target_of(const json_t *process, const char *source, const char *message) {
    const json_t *transitions = json_object_get(process, "transitions");
    for (size_t i = 0; i < json_array_size(transitions); i++) {
        const json_t *transition = json_array_get(transitions, i);
        if (strcmp(word(transition, 0), source) == 0 && strcmp(word(transition, 1), message) == 0)
            return word(transition, 2);
    }
    fail_msg("%s has no transition on %s", source, message);
    return "";
}

static void expect_same_classes(const Histories *histories, const json_t *process) {
    const char *names[NODES] = {"i", "v", "w"};
    size_t classes = NAMED_STATES;
    for (int node = NAMED_STATES; node < histories->count; node++) {
        names[node] =
            target_of(process, names[histories->parent[node]], STEP_WORDS[histories->step[node]]);
        bool is_new = true;
        for (int other = 0; other < node; other++) {
            bool is_same = histories->class_of[node] == histories->class_of[other];
            assert_true(is_same == (strcmp(names[node], names[other]) == 0));
            is_new &= !is_same;
        }
        classes += is_new;
    }
    assert_int_equal(json_array_size(json_object_get(process, "states")), classes);
}

static void random_scenarios_fold_as_defined(void **unused) {
    (void)unused;
    TestSeeds seeds = test_seeds(3000);
    for (unsigned seed = seeds.first; seed < seeds.end; seed++) {
        Histories histories = {.count = NAMED_STATES, .class_of = {0, 1, 2}};
        char scenarios[1024];
        FILE *text = fmemopen(scenarios, sizeof scenarios, "w");
        write_random_lanes(seed, &histories, text);
        fclose(text);
        lacuna_problem *problem = load(", 'states': ['v', 'w']", scenarios, NULL);
        if (close_histories(&histories) != (problem != NULL))
            fail_msg("seed %u: %s is wrongly %s", seed, scenarios,
                     problem ? "accepted" : "refused");
        json_t *skeleton = NULL;
        if (problem)
            expect_same_classes(&histories, folded(problem, &skeleton));
        json_decref(skeleton);
        lacuna_problem_free(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_history_is_one_state_named_after_its_steps),
        cmocka_unit_test(labels_join_states_within_and_across_scenarios),
        cmocka_unit_test(a_late_label_merges_all_that_follows),
        cmocka_unit_test(scenarios_join_the_given_transitions),
        cmocka_unit_test(a_symmetric_scenario_also_counts_mirrored),
        cmocka_unit_test(the_lane_of_a_copy_adds_to_the_original),
        cmocka_unit_test(conflicts_name_both_scenarios_and_steps),
        cmocka_unit_test(random_scenarios_fold_as_defined)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
