/* A growing set of clauses, in DIMACS literals. Solvers catch up with it before each call, so any
 * number of them can work on one formula. */
#ifndef LACUNA_SAT_FORMULA_H
#define LACUNA_SAT_FORMULA_H

#include "base/vector.h"

/* Variable 1 is true in every formula, so that constants need no special case. */
enum { TRUE_LITERAL = 1, FALSE_LITERAL = -1 };

typedef struct Formula {
    Pool *pool;
    int variables;
    size_t clauses;
    Ints literals; /* each clause ends in 0 */

    Ints open;                   /* the clause being built */
    bool open_is_true;           /* it holds a true literal, or a literal and its negation */
    VECTOR(signed char) in_open; /* by variable: its sign in that clause */
} Formula;

Formula *formula_new(Pool *pool);
/* The first of `count` new variables, which are consecutive. */
int formula_variables(Formula *formula, Id count);

static inline int formula_variable(Formula *formula) {
    return formula_variables(formula, 1);
}

/* Builds a clause literal by literal. Constants and repeats are dropped, and so is a clause that
 * is always true. */
void formula_add(Formula *formula, int literal);
void formula_end(Formula *formula);

/* A whole clause. It may be added while another is being built. */
void formula_clause(Formula *formula, const int *literals, size_t count);

#define CLAUSE(formula, ...)                                                                       \
    formula_clause(formula, (const int[]){__VA_ARGS__}, COUNT_OF(((const int[]){__VA_ARGS__})))

#endif
