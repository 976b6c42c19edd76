#ifndef LACUNA_MODEL_ADDITIONS_H
#define LACUNA_MODEL_ADDITIONS_H

#include "model/completion.h"

/* Every transition that could be added, by process, source, port and target. */
Completion allowed_additions(Pool *pool, const Problem *problem);

/* Whether some completion adds a transition on this state and port. It takes any automaton. */
bool port_can_be_filled(const Problem *problem, Id automaton, Id state, Id port);

#endif
