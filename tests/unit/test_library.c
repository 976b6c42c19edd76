/* The library as a caller sees it. Everything here goes through lacuna.h. */
#include "tests/support/harness.h"

#include <string.h>

static int load_abp(void **state) {
    *state = lacuna_load_file("examples/abp.json", NULL, NULL);
    return *state ? 0 : -1;
}

static int free_abp(void **state) {
    lacuna_problem_free(*state);
    return 0;
}

static void expect_error(lacuna_error *error, const char *part) {
    assert_non_null(error);
    assert_int_equal(lacuna_error_status(error), LACUNA_ERROR);
    if (!strstr(lacuna_error_message(error), part))
        fail_msg("no %s in: %s", part, lacuna_error_message(error));
    lacuna_error_free(error);
}

static void a_solution_can_be_read_and_checked(void **abp) {
    lacuna_result *result = test_ask(lacuna_solve, *abp, "");
    assert_int_equal(lacuna_result_status(result), LACUNA_YES);
    int timeouts = 0;
    for (size_t i = 0; i < 6; i++) {
        const lacuna_transition *added = lacuna_result_added(result, i);
        assert_non_null(added);
        assert_false(added->is_output);
        timeouts += strcmp(added->process, "sender") == 0 && strcmp(added->message, "timeout") == 0;
    }
    assert_int_equal(timeouts, 2);
    assert_null(lacuna_result_added(result, 6));
    assert_true(lacuna_result_statistic(result, "rounds") >= 1);
    assert_true(lacuna_result_statistic(result, "no such number") == -1);
    lacuna_result *checked = test_ask(lacuna_check, lacuna_result_problem(result), "");
    assert_int_equal(lacuna_result_status(checked), LACUNA_YES);
    assert_null(lacuna_result_violation(checked, 0, NULL));
    lacuna_result_free(checked);
    lacuna_result_free(result);
}

static void violations_have_a_kind_and_a_name(void **abp) {
    lacuna_result *result = test_ask(lacuna_check, *abp, "");
    assert_int_equal(lacuna_result_status(result), LACUNA_NO);
    assert_null(lacuna_result_problem(result));
    int blocked_timeouts = 0;
    for (size_t i = 0; lacuna_result_violation(result, i, NULL); i++) {
        const char *name = NULL, *kind = lacuna_result_violation(result, i, &name);
        blocked_timeouts += strcmp(kind, "blocking") == 0 && strcmp(name, "timeout") == 0;
    }
    assert_int_equal(blocked_timeouts, 1);
    lacuna_result_free(result);
}

static void text_in_memory_needs_no_terminator(void **unused) {
    (void)unused;
    static const char TEXT[] = "{\"version\": 1} and more";
    lacuna_problem *problem = lacuna_load_memory(TEXT, 14, NULL, NULL, NULL);
    assert_non_null(problem);
    lacuna_problem_free(problem);
    lacuna_error *error = NULL;
    assert_null(lacuna_load_memory(TEXT, strlen(TEXT), "mine.json", NULL, &error));
    expect_error(error, "mine.json:1:");
}

static void misuse_is_an_error(void **abp) {
    lacuna_error *error = NULL;
    assert_null(lacuna_solve(NULL, NULL, &error));
    expect_error(error, "`problem` is NULL");
    assert_null(lacuna_load_file(NULL, NULL, &error));
    expect_error(error, "`path` is NULL");
    assert_null(lacuna_export(*abp, "jsno", NULL, &error));
    expect_error(error, "did you mean \"json\"");
    assert_null(lacuna_result_render(NULL, "json", &error));
    expect_error(error, "`result` is NULL");
    assert_false(lacuna_save("examples", "", &error));
    expect_error(error, "cannot write examples");

    lacuna_options *options = lacuna_options_new();
    assert_false(lacuna_options_set(options, "time_limit", "1", &error));
    expect_error(error, "did you mean \"time-limit\"");
    assert_false(lacuna_options_set(options, "jobs", "0", &error));
    expect_error(error, "from 1 to");
    assert_false(lacuna_options_set(options, "sat", "neither", NULL));
    lacuna_options_free(options);

    lacuna_error_free(NULL);
    lacuna_options_free(NULL);
    lacuna_problem_free(NULL);
    lacuna_result_free(NULL);
    lacuna_free(NULL);
}

static bool cancel_second_time(void *data, const lacuna_progress *progress) {
    int *calls = data;
    return ++*calls < 2 || progress->seconds <= 0;
}

static void a_callback_cancels(void **unused) {
    (void)unused;
    static const char *const SETTINGS[] = {"sat=cadical", "sat=picosat"};
    lacuna_problem *problem = lacuna_load_file(TEST_ENDLESS_PROBLEM, NULL, NULL);
    for (size_t i = 0; i < 2; i++) {
        int calls = 0;
        lacuna_options *options = test_options(SETTINGS[i]);
        lacuna_options_on_progress(options, cancel_second_time, &calls);
        lacuna_result *result = lacuna_solve(problem, options, NULL);
        assert_int_equal(lacuna_result_status(result), LACUNA_UNKNOWN);
        assert_int_equal(calls, 2);
        assert_null(lacuna_result_problem(result));
        lacuna_result_free(result);
        lacuna_options_free(options);
    }
    lacuna_problem_free(problem);
}

static void count_warning(void *count, const char *message) {
    *(int *)count += strstr(message, "nobody sends \"ping\"") != NULL;
}

static void warnings_go_to_the_callback(void **unused) {
    (void)unused;
    static const char TEXT[] = "{\"version\": 1, \"monitors\": [{\"name\": \"m\", \"initial\": "
                               "\"s\", \"inputs\": [\"ping\"]}]}";
    int count = 0;
    lacuna_options *options = lacuna_options_new();
    lacuna_options_on_warning(options, count_warning, &count);
    lacuna_problem *problem = lacuna_load_memory(TEXT, strlen(TEXT), NULL, options, NULL);
    assert_non_null(problem);
    assert_int_equal(count, 1);
    lacuna_problem_free(problem);
    lacuna_options_free(options);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_solution_can_be_read_and_checked),
                                       cmocka_unit_test(violations_have_a_kind_and_a_name),
                                       cmocka_unit_test(text_in_memory_needs_no_terminator),
                                       cmocka_unit_test(misuse_is_an_error),
                                       cmocka_unit_test(a_callback_cancels),
                                       cmocka_unit_test(warnings_go_to_the_callback)};
    return cmocka_run_group_tests(tests, load_abp, free_abp);
}
