#ifndef LACUNA_ENCODINGS_WHOLE_STATES_H
#define LACUNA_ENCODINGS_WHOLE_STATES_H

#include "encodings/whole/potential.h"

/* Which nodes are reached, and that none of them is a violation by itself. Deadlock and blocking
 * concern no monitor, so only the first observer's product needs them. */
void encode_states(Potential *potential, bool is_first);

#endif
