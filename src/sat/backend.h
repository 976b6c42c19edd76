/* What a SAT solver must offer. A back end's memory and cleanup belong to its pool, and it gives
 * up, with SAT_UNKNOWN, once that pool's job is exhausted. */
#ifndef LACUNA_SAT_BACKEND_H
#define LACUNA_SAT_BACKEND_H

#include "sat/sat.h"

typedef struct Backend {
    void *solver;
    /* Whole clauses, each ending in 0, over the variables up to `variables`. */
    void (*add)(void *solver, const int *literals, size_t count, int variables);
    /* Gives up after about `effort` conflicts, unless that is 0. */
    SatAnswer (*solve)(void *solver, const int *assumptions, size_t count, Id effort);
    bool (*value)(void *solver, int variable);
    bool (*failed)(void *solver, int assumption);
    /* These two may be NULL. See sat_conflicts and sat_take_lemmas. */
    unsigned long long (*conflicts)(void *solver);
    Ints (*take_lemmas)(void *solver);
} Backend;

Backend cadical_backend(Pool *pool, SatStyle style);
Backend picosat_backend(Pool *pool, SatStyle style);
/* Runs the command for each call; `referee` confirms its refutations and names their cores. */
Backend external_backend(Pool *pool, const char *command, Backend referee);
const char *cadical_version(void);
const char *picosat_backend_version(void);

#endif
