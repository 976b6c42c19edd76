#include "engine/solve.h"
#include "api/call.h"
#include "engine/dump.h"
#include "engine/grow.h"
#include "engine/hollow.h"
#include "write/solutions.h"

static void solve(Result *result, const void *data) {
    (void)data;
    const Options *options = pool_job(result->pool)->options;
    dump_check_options(result->pool);
    /* Its answer would pass for that of the part, and `merge` could reach a wrong verdict. */
    if (result->problem->part.count && options->nonblocking != OVERRIDE_NOTHING)
        fail(result->pool, NULL,
             "a part cannot be solved under --nonblocking; give that flag to split and merge");
    result->detail_writer = solutions_writer(options->all);
    if (options->grow)
        grow_solve(result, options->grow);
    else
        engine_solve(result, ENDLESS_WORK);
    warn_if_hollow(result);
}

lacuna_result *lacuna_solve(const lacuna_problem *problem, const lacuna_options *options,
                            lacuna_error **error) {
    return call_for_result(problem, QUESTION_SOLVE, options, error, solve, NULL);
}
