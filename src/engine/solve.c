#include "engine/solve.h"

#include "engine/sat_engine.h"

void engine_solve(Result *result) {
    sat_engine_solve(result);
}
