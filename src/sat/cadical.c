/* CaDiCaL, by Armin Biere and others, through its C interface. */
#include "sat/backend.h"

#include "base/job.h"

#include <ccadical.h>
#include <limits.h>

typedef struct Cadical {
    CCaDiCaL *solver;
    Job *job;
    unsigned polls;
} Cadical;

static void release(void *solver) {
    ccadical_release(solver);
}

static int should_stop(void *data) {
    Cadical *cadical = data;
    return ++cadical->polls % 8 == 0 && job_is_exhausted(cadical->job);
}

static void add(void *data, const int *literals, size_t count, int variables) {
    (void)variables;
    CCaDiCaL *solver = ((Cadical *)data)->solver;
    for (size_t i = 0; i < count; i++)
        ccadical_add(solver, literals[i]);
}

static SatAnswer solve(void *data, const int *assumptions, size_t count, Id effort) {
    CCaDiCaL *solver = ((Cadical *)data)->solver;
    for (size_t i = 0; i < count; i++)
        ccadical_assume(solver, assumptions[i]);
    if (effort)
        ccadical_limit(solver, "conflicts", (int)MIN(effort, INT_MAX));
    return (SatAnswer)ccadical_solve(solver);
}

static bool value(void *data, int variable) {
    return ccadical_val(((Cadical *)data)->solver, variable) > 0;
}

static bool failed(void *data, int assumption) {
    return ccadical_failed(((Cadical *)data)->solver, assumption);
}

Backend cadical_backend(Pool *pool, SatStyle style) {
    Cadical *cadical = NEW(pool, Cadical);
    *cadical = (Cadical){.solver = ccadical_init(), .job = pool_job(pool)};
    pool_defer(pool, release, cadical->solver);
    ccadical_set_option(cadical->solver, "quiet", 1);
    ccadical_set_option(cadical->solver, "seed", (int)(style.seed % 2000000000));
    /* Sparse candidates: a selector is off until a clause needs it. */
    ccadical_set_option(cadical->solver, "phase", 0);
    ccadical_set_option(cadical->solver, "lucky", 0);
    /* Any variable may turn up in a later clause. */
    ccadical_set_option(cadical->solver, "elim", 0);
    ccadical_set_terminate(cadical->solver, cadical, should_stop);
    return (Backend){cadical, add, solve, value, failed};
}

const char *cadical_version(void) {
    return ccadical_signature();
}
