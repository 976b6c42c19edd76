/* Recognises safety formulas by their meaning, however they are written. */
#ifndef LACUNA_READ_LTL_SAFETY_H
#define LACUNA_READ_LTL_SAFETY_H

#include "read/ltl/buchi.h"

/* If every violation of a formula has a prefix that nothing can mend, gives the least
 * deterministic automaton that enters a sink after such a prefix. Returns false otherwise, or if
 * that automaton would be too large. The arguments are reduced automata of the formula and of its
 * negation. */
bool ltl_bad_prefixes(Pool *pool, const Buchi *holds, const Buchi *fails, Buchi *result);

#endif
