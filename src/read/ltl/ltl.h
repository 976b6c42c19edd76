/* Requirements in linear temporal logic, whose atoms are messages. */
#ifndef LACUNA_READ_LTL_LTL_H
#define LACUNA_READ_LTL_LTL_H

#include "read/cast.h"
#include "read/lexer.h"

typedef struct Ltl Ltl;

/* Takes tokens for as long as they continue a formula. */
const Ltl *ltl_parse(Lexer *lexer);

/* Adds to the draft a monitor of the runs that violate the property. */
void lower_property(Reading *reading, const Cast *cast, const Property *property);

#endif
