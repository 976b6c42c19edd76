/* From a formula to a Büchi automaton. */
#ifndef LACUNA_READ_LTL_TABLEAU_H
#define LACUNA_READ_LTL_TABLEAU_H

#include "read/ltl/buchi.h"
#include "read/ltl/syntax.h"

/* A reduced automaton of the words on which the node holds. Returns false if that takes more than
 * `effort` steps or MOST_FORMULA_STATES states. */
bool ltl_translate(Pool *pool, const Ltl *formula, Id root, size_t effort, Buchi *result);

#endif
