/* Experiments on changed problems. One that is not settled with bounded effort reports nothing. */
#ifndef LACUNA_ENGINE_EXPLAIN_REMEDIES_H
#define LACUNA_ENGINE_EXPLAIN_REMEDIES_H

#include "engine/explain/explanation.h"

void try_fairness(Pool *pool, const Problem *problem, Explanation *explanation);
void try_more_states(Pool *pool, const Problem *problem, Explanation *explanation);

#endif
