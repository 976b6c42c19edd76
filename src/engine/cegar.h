/* Counterexample-guided search: a SAT solver proposes a candidate, the checker finds its
 * violations, and each violation becomes clauses on the same solver. */
#ifndef LACUNA_ENGINE_CEGAR_H
#define LACUNA_ENGINE_CEGAR_H

#include "encodings/learner.h"
#include "engine/result.h"

typedef struct CegarStyle {
    /* Keep every correct completion, not just one of each set of renamings of blank states. */
    bool keeps_renamings;
    /* Give each requirement a guard. Callers then assume the guards of exactly those requirements
     * that are set in `checker->active`. */
    bool guarded;
} CegarStyle;

/* Callers may add variables and clauses of their own to the formula between calls. */
typedef struct Cegar {
    Pool *pool;
    Formula *formula;
    Selectors *selectors;
    int *guards; /* by requirement; NULL unless guarded */
    Learner *learner;
    Checker *checker;
    Sat *sat;
    Completion candidate; /* the latest */
    unsigned long long rounds;
    double sat_seconds;
} Cegar;

typedef enum Round {
    ROUND_REFUTED,   /* the candidate is incorrect, and is now excluded */
    ROUND_CORRECT,   /* the candidate is correct */
    ROUND_EXHAUSTED, /* no completion is left under the assumptions; sat_failed tells why */
} Round;

Cegar *cegar_new(Pool *pool, const Problem *problem, CegarStyle style);

/* One candidate. The assumptions may be NULL. */
Round cegar_round(Cegar *cegar, const Ints *assumptions);
/* Rounds until a correct candidate turns up (true) or none is left (false). */
bool cegar_find(Cegar *cegar, const Ints *assumptions);

/* Adds the loop's statistics to the result. Call it once, also after a limit was reached. */
void cegar_count_work(const Cegar *cegar, Result *result);

#endif
