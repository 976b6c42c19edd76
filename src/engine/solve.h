#ifndef LACUNA_ENGINE_SOLVE_H
#define LACUNA_ENGINE_SOLVE_H

#include "engine/result.h"

/* Solves `result->problem`, as it is bounded, with the engine and goal that the options name. */
void engine_solve(Result *result);

#endif
