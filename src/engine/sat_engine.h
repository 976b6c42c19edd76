#ifndef LACUNA_ENGINE_SAT_ENGINE_H
#define LACUNA_ENGINE_SAT_ENGINE_H

#include "engine/result.h"

/* Finds one completion of `result->problem`, or proves that there is none. */
void sat_engine_solve(Result *result);

#endif
