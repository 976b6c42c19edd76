#include "engine/solve.h"
#include "api/call.h"
#include "engine/grow.h"

static void solve(Result *result, const void *data) {
    (void)data;
    const Options *options = pool_job(result->pool)->options;
    if (options->grow)
        grow_solve(result, options->grow);
    else
        engine_solve(result);
}

lacuna_result *lacuna_solve(const lacuna_problem *problem, const lacuna_options *options,
                            lacuna_error **error) {
    return call_for_result(problem, QUESTION_SOLVE, options, error, solve, NULL);
}
