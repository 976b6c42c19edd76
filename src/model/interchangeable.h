#ifndef LACUNA_MODEL_INTERCHANGEABLE_H
#define LACUNA_MODEL_INTERCHANGEABLE_H

#include "model/completion.h"

/* As blank_states, and with the same promise, but a state stays in if all that is forbidden to lead
 * to it is forbidden alike for the others with its marks. The parts of a split rely on this. */
bool *interchangeable_states(Pool *pool, const Problem *problem, Id process);

#endif
