/* PicoSAT, by Armin Biere. It allocates from a pool, since on its own it aborts when memory runs
 * out. */
#include "sat/backend.h"

#include "base/job.h"

#include <picosat/picosat.h>

/* PicoSAT limits and counts propagations, not conflicts. */
enum { PROPAGATIONS_PER_CONFLICT = 512 };

static void *allocate(void *pool, size_t size) {
    return pool_alloc(pool, size, 1);
}

static void *resize(void *pool, void *memory, size_t old_size, size_t size) {
    (void)old_size;
    if (size)
        return pool_resize(pool, memory, size, 1);
    pool_release(memory);
    return NULL;
}

static void release(void *pool, void *memory, size_t size) {
    (void)pool;
    (void)size;
    pool_release(memory);
}

static int should_stop(void *pool) {
    return job_is_exhausted(pool_job(pool));
}

static void add(void *solver, const int *literals, size_t count, int variables) {
    while (picosat_variables(solver) < variables)
        picosat_inc_max_var(solver);
    for (size_t i = 0; i < count; i++)
        picosat_add(solver, literals[i]);
}

static SatAnswer solve(void *solver, const int *assumptions, size_t count, Id effort) {
    for (size_t i = 0; i < count; i++)
        picosat_assume(solver, assumptions[i]);
    unsigned long long more = (unsigned long long)effort * PROPAGATIONS_PER_CONFLICT;
    picosat_set_propagation_limit(solver, effort ? picosat_propagations(solver) + more : ~0ULL);
    return (SatAnswer)picosat_sat(solver, -1);
}

static bool value(void *solver, int variable) {
    return picosat_deref(solver, variable) > 0;
}

static bool failed(void *solver, int assumption) {
    return picosat_failed_assumption(solver, assumption);
}

static unsigned long long conflicts(void *solver) {
    return picosat_propagations(solver) / PROPAGATIONS_PER_CONFLICT;
}

Backend picosat_backend(Pool *pool, SatStyle style) {
    PicoSAT *solver = picosat_minit(pool_child(pool), allocate, resize, release);
    picosat_set_seed(solver, style.seed);
    picosat_set_global_default_phase(solver, 0);
    picosat_set_interrupt(solver, pool, should_stop);
    return (Backend){solver, add, solve, value, failed, conflicts, NULL};
}

const char *picosat_backend_version(void) {
    return picosat_version();
}
