#include "engine/grow.h"

#include "engine/solve.h"

void grow_solve(Result *result, Id most) {
    const Problem *problem = result->problem;
    Ids more = {0};
    for (Id extra = 0; extra <= most; extra++) {
        ids_fill(result->pool, &more, problem->process_count, extra);
        result->problem = problem_grown(result->pool, problem, more.items);
        result->status = LACUNA_UNKNOWN;
        PUSH(result->pool, result->bounds, (Bound){extra, LACUNA_UNKNOWN});
        engine_solve(result);
        LAST(result->bounds).status = result->status;
        if (result->status != LACUNA_NO)
            return;
    }
}
