#include "api/call.h"
#include "engine/hollow.h"

static void check(Result *result, const void *data) {
    (void)data;
    find_violations(result->pool, result->problem, &result->violations);
    result->status = result->violations.count ? LACUNA_NO : LACUNA_YES;
    warn_if_hollow(result);
}

lacuna_result *lacuna_check(const lacuna_problem *problem, const lacuna_options *options,
                            lacuna_error **error) {
    return call_for_result(problem, QUESTION_CHECK, options, error, check, NULL);
}
