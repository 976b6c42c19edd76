/* BuDDy has one manager, which calls must share without harm. */
#include "tests/support/harness.h"

#include <pthread.h>
#include <string.h>

enum { THREADS = 4, CALLS = 5 };

/* With n states in all, a walk can close its loop in n (n + 1) / 2 really different ways. */
#define WALKER(extra_states)                                                                       \
    "{\"version\": 1, \"processes\": [{\"name\": \"p\", \"outputs\": [\"step\"], \"initial\": "    \
    "\"s\", \"extra_states\": " #extra_states "}]}"

typedef struct Caller {
    const lacuna_problem *problem;
    lacuna_options *options;
    int solutions;
} Caller;

static bool count_solution(void *caller, const lacuna_result *solution) {
    ((Caller *)caller)->solutions += lacuna_result_status(solution) == LACUNA_YES;
    return true;
}

static void *call_repeatedly(void *data) {
    Caller *caller = data;
    lacuna_options_on_solution(caller->options, count_solution, caller);
    for (int i = 0; i < CALLS; i++)
        lacuna_result_free(lacuna_solve(caller->problem, caller->options, NULL));
    return NULL;
}

static void threads_take_turns(void **state) {
    (void)state;
    lacuna_problem *problem = test_load(WALKER(3));
    Caller callers[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        callers[i] = (Caller){problem, test_options("engine=bdd all"), 0};
        assert_int_equal(pthread_create(&threads[i], NULL, call_repeatedly, &callers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(callers[i].solutions, CALLS * 10);
        lacuna_options_free(callers[i].options);
    }
    lacuna_problem_free(problem);
}

static void a_call_that_met_a_limit_holds_nothing(void **state) {
    (void)state;
    lacuna_problem *hard = test_load(WALKER(40)), *easy = test_load(WALKER(1));
    lacuna_result *stopped = test_ask(lacuna_count, hard, "engine=bdd time-limit=0.3");
    assert_int_equal(lacuna_result_status(stopped), LACUNA_UNKNOWN);
    lacuna_result *solved = test_ask(lacuna_solve, easy, "engine=bdd time-limit=60");
    assert_int_equal(lacuna_result_status(solved), LACUNA_YES);
    lacuna_result_free(stopped);
    lacuna_result_free(solved);
    lacuna_problem_free(hard);
    lacuna_problem_free(easy);
}

typedef struct Nesting {
    const lacuna_problem *problem;
    lacuna_error *error;
} Nesting;

static bool solve_again(void *data, const lacuna_result *solution) {
    (void)solution;
    Nesting *nesting = data;
    lacuna_options *options = test_options("engine=bdd time-limit=10");
    lacuna_result_free(lacuna_solve(nesting->problem, options, &nesting->error));
    lacuna_options_free(options);
    return false;
}

static void a_callback_cannot_wait_for_its_own_call(void **state) {
    (void)state;
    lacuna_problem *problem = test_load(WALKER(1));
    Nesting nesting = {.problem = problem};
    lacuna_options *options = test_options("engine=bdd all");
    lacuna_options_on_solution(options, solve_again, &nesting);
    lacuna_result *result = lacuna_solve(problem, options, NULL);
    assert_int_equal(lacuna_result_status(result), LACUNA_YES);
    assert_non_null(nesting.error);
    assert_non_null(strstr(lacuna_error_message(nesting.error), "its own callbacks"));
    lacuna_error_free(nesting.error);
    lacuna_result_free(result);
    lacuna_options_free(options);
    lacuna_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_take_turns),
                                       cmocka_unit_test(a_call_that_met_a_limit_holds_nothing),
                                       cmocka_unit_test(a_callback_cannot_wait_for_its_own_call)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
