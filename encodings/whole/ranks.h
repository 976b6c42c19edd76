/* Ranks are numbers in binary: consecutive variables, the highest bit first. */
#ifndef LACUNA_ENCODINGS_WHOLE_RANKS_H
#define LACUNA_ENCODINGS_WHOLE_RANKS_H

#include "sat/formula.h"

enum { CLAUSES_PER_BIT = 3 };

/* Enough to give each of `count` things a rank of its own. */
Id rank_bits(Id count);

/* If `condition` holds, the rank `to` is at most the rank `from`. Returns a literal that is forced
 * to be true if the condition holds and they are equal, and may be false otherwise. */
int encode_no_rise(Formula *formula, int condition, int from, int to, Id bits);

#endif
