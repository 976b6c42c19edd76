#include "engine/sat_engine.h"

#include "base/job.h"
#include "engine/cegar.h"
#include "engine/trim.h"

typedef struct Run {
    Cegar *cegar;
    bool found;
} Run;

static void search(void *data) {
    Run *run = data;
    run->found = cegar_find(run->cegar, NULL);
    if (run->found)
        trim_completion(run->cegar->checker, &run->cegar->candidate);
}

void sat_engine_solve(Result *result) {
    Pool *pool = pool_child(result->pool);
    Run run = {.cegar = cegar_new(pool, result->problem, (CegarStyle){0})};
    Outcome outcome = attempt(pool, search, &run);
    cegar_count_work(run.cegar, result);
    if (outcome != OUTCOME_DONE)
        rethrow(pool);
    if (run.found)
        result_accept(result, &run.cegar->candidate, BLAME_ENGINE);
    else
        result->status = LACUNA_NO;
    pool_free(pool);
}
