#ifndef LACUNA_ENCODINGS_AT_MOST_ONE_H
#define LACUNA_ENCODINGS_AT_MOST_ONE_H

#include "sat/formula.h"

void encode_at_most_one(Formula *formula, const int *literals, Id count);

#endif
