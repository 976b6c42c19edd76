/* A rank is a number in consecutive variables: in binary, the highest bit first, or in unary. */
#ifndef LACUNA_ENCODINGS_WHOLE_RANKS_H
#define LACUNA_ENCODINGS_WHOLE_RANKS_H

#include "sat/formula.h"

enum { CLAUSES_PER_BIT = 3 };

/* Enough to give each of `count` things a rank of its own. */
Id rank_bits(Id count);

/* If `condition` holds, the rank `to` is at most the rank `from`. Returns a literal that is forced
 * to be true if the condition holds and they are equal, and may be false otherwise. */
int encode_no_rise(Formula *formula, int condition, int from, int to, Id bits);

/* Ranks that only ever fall have a notation of their own. These give, for `count` things, the
 * variables of one rank and the clauses of one encode_fall. */
Id falling_width(Id count);
Id falling_clauses(Id count);
/* If `condition` holds, the rank `to` is less than the rank `from`. */
void encode_fall(Formula *formula, int condition, int from, int to, Id count);

#endif
