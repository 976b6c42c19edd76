#ifndef LACUNA_ENGINE_EXPLAIN_GIVEN_H
#define LACUNA_ENGINE_EXPLAIN_GIVEN_H

#include "engine/explain/explanation.h"

/* NULL if none is found. One of safety always is; of the other kinds, only if it is among the first
 * violations of the skeleton. */
const GivenFailure *find_given_failure(Pool *pool, const Problem *problem);

#endif
