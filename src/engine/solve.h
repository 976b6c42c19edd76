/* The engine and the goal that the options name. */
#ifndef LACUNA_ENGINE_SOLVE_H
#define LACUNA_ENGINE_SOLVE_H

#include "engine/result.h"

/* Solves `result->problem`, as it is bounded. The result's detail is NULL or its Solutions. */
void engine_solve(Result *result);

/* Counts as count_completions does. */
void engine_count(Result *result);

#endif
