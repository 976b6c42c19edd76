/* Fails each allocation of a call in turn. The call must say so, and leave nothing behind. The
 * linker sends the library's allocations here; see mk/test.mk. */
#include "tests/support/harness.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static atomic_long attempts, live;
static long failing = -1;
static bool stays_exhausted, is_inside_cadical;

static bool must_fail(void) {
    if (is_inside_cadical)
        return false;
    long attempt = attempts++;
    bool fails = failing >= 0 && (stays_exhausted ? attempt >= failing : attempt == failing);
    if (fails)
        errno = ENOMEM;
    return fails;
}

static void *counted(void *memory) {
    live += memory != NULL;
    return memory;
}

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);

void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *memory, size_t size);
char *__wrap_strdup(const char *text);
void __wrap_free(void *memory);

void *__wrap_malloc(size_t size) {
    return must_fail() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *memory, size_t size) {
    if (!memory)
        return __wrap_malloc(size);
    return must_fail() ? NULL : __real_realloc(memory, size);
}

char *__wrap_strdup(const char *text) {
    char *copy = __wrap_malloc(strlen(text) + 1);
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

void __wrap_free(void *memory) {
    live -= memory != NULL;
    __real_free(memory);
}

int __real_ccadical_solve(void *solver);
int __wrap_ccadical_solve(void *solver);

/* CaDiCaL cannot do without what it asks for, as docs/library.md says. Nearly all of that comes
 * from the C++ runtime and never passes here; one buffer comes from realloc. */
int __wrap_ccadical_solve(void *solver) {
    is_inside_cadical = true;
    int answer = __real_ccadical_solve(solver);
    is_inside_cadical = false;
    return answer;
}

typedef struct Case {
    const char *path, *settings, *format;
    TestQuestion *question;
    lacuna_problem *problem;
    lacuna_options *options;
    lacuna_result *result;
} Case;

/* Makes one call and frees what it returns. */
typedef lacuna_status Call(const Case *given, lacuna_error **error);

static void fail_each_allocation(Call *call, const Case *given) {
    lacuna_error *error = NULL;
    long before = live;
    attempts = 0;
    lacuna_status right = call(given, &error);
    lacuna_error_free(error);
    long count = attempts, noticed = 0;
    for (long i = 0; i < count; i++) {
        attempts = 0;
        failing = i;
        stays_exhausted = i % 2;
        lacuna_status status = call(given, &error);
        failing = -1;
        if (status != LACUNA_UNKNOWN && status != right)
            fail_msg("allocation %ld: status %d: %s", i, status,
                     error ? lacuna_error_message(error) : "");
        if (status == LACUNA_UNKNOWN && error)
            assert_string_equal(lacuna_error_message(error), "out of memory");
        noticed += status == LACUNA_UNKNOWN;
        lacuna_error_free(error);
        if (live != before)
            fail_msg("allocation %ld: %ld blocks are left", i, live - before);
    }
    assert_true(noticed > count / 2);
}

static lacuna_status status_of(const void *value, lacuna_error **error) {
    return value ? LACUNA_YES : lacuna_error_status(*error);
}

static lacuna_status load(const Case *given, lacuna_error **error) {
    lacuna_problem *problem = lacuna_load_file(given->path, NULL, error);
    lacuna_status status = status_of(problem, error);
    lacuna_problem_free(problem);
    return status;
}

static lacuna_status ask(const Case *given, lacuna_error **error) {
    lacuna_result *result = given->question(given->problem, given->options, error);
    lacuna_status status = result ? lacuna_result_status(result) : lacuna_error_status(*error);
    lacuna_result_free(result);
    return status;
}

static lacuna_status write_text(const Case *given, lacuna_error **error) {
    char *text = given->result ? lacuna_result_render(given->result, given->format, error)
                               : lacuna_export(given->problem, given->format, NULL, error);
    lacuna_status status = status_of(text, error);
    lacuna_free(text);
    return status;
}

static lacuna_status set_option(const Case *given, lacuna_error **error) {
    *error = NULL;
    lacuna_options *options = lacuna_options_new();
    if (!options)
        return LACUNA_UNKNOWN;
    bool is_set = lacuna_options_set(options, given->settings, "text", error);
    lacuna_options_free(options);
    return is_set ? LACUNA_YES : lacuna_error_status(*error);
}

#define EXAMPLE "examples/lock.json"

static void while_loading(void **unused) {
    (void)unused;
    fail_each_allocation(load, &(Case){.path = EXAMPLE});
    fail_each_allocation(load, &(Case){.path = "examples/abp.lacuna"});
    fail_each_allocation(load, &(Case){.path = "no such file"});
    fail_each_allocation(set_option, &(Case){.settings = "dump-cnf"});
    fail_each_allocation(set_option, &(Case){.settings = "no such option"});
}

static void while_answering(void **unused) {
    (void)unused;
    static const Case CASES[] = {
        {.question = lacuna_check, .settings = ""},
        {.question = lacuna_solve, .settings = "jobs=1"},
        {.question = lacuna_solve, .settings = "engine=search"},
        {.question = lacuna_solve, .settings = "minimal all"},
        {.question = lacuna_count, .settings = ""},
        {.question = lacuna_explain, .settings = ""},
        {.question = lacuna_solve, .settings = "jobs=1 sat=picosat grow=1"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        Case given = CASES[i];
        given.problem = lacuna_load_file(EXAMPLE, NULL, NULL);
        given.options = test_options(given.settings);
        fail_each_allocation(ask, &given);
        lacuna_options_free(given.options);
        lacuna_problem_free(given.problem);
    }
}

static void while_writing(void **unused) {
    (void)unused;
    static const char *const EXPORTS[] = {"json",    "summary", "text", "dot",
                                          "mermaid", "promela", "c",    "dimacs"};
    static const char *const RENDERINGS[] = {"json", "color", "mermaid", "plantuml", "mscgen"};
    lacuna_problem *problem = lacuna_load_file(EXAMPLE, NULL, NULL);
    lacuna_result *result = test_ask(lacuna_check, problem, "");
    for (size_t i = 0; i < sizeof EXPORTS / sizeof *EXPORTS; i++)
        fail_each_allocation(write_text, &(Case){.problem = problem, .format = EXPORTS[i]});
    for (size_t i = 0; i < sizeof RENDERINGS / sizeof *RENDERINGS; i++)
        fail_each_allocation(write_text, &(Case){.result = result, .format = RENDERINGS[i]});
    lacuna_result_free(result);
    lacuna_problem_free(problem);
}

int main(void) {
    json_set_alloc_funcs(__wrap_malloc, __wrap_free);
    const struct CMUnitTest tests[] = {cmocka_unit_test(while_loading),
                                       cmocka_unit_test(while_answering),
                                       cmocka_unit_test(while_writing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
