/* Weak non-blocking: from each reached node that offers the message, some path fires it. */
#ifndef LACUNA_ENCODINGS_WHOLE_OFFERS_H
#define LACUNA_ENCODINGS_WHOLE_OFFERS_H

#include "encodings/whole/potential.h"

/* About how many clauses encode_offers makes. */
size_t estimate_offers(const Potential *potential, Id message);
void encode_offers(Potential *potential, Id message);

#endif
