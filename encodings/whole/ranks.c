#include "encodings/whole/ranks.h"

/* To see that ranks cannot fall for ever, a solver must count. It does so far more easily in unary,
 * which is affordable up to this many ranks. */
enum { MOST_UNARY = 64 };

Id rank_bits(Id count) {
    Id bits = 0;
    while (((size_t)1 << bits) < count)
        bits++;
    return bits;
}

int encode_no_rise(Formula *formula, int condition, int from, int to, Id bits) {
    int tied = condition;
    for (int bit = 0; bit < (int)bits && from != to; bit++) {
        int still_tied = formula_variable(formula);
        CLAUSE(formula, -tied, from + bit, -(to + bit));
        CLAUSE(formula, -tied, from + bit, still_tied);
        CLAUSE(formula, -tied, -(to + bit), still_tied);
        tied = still_tied;
    }
    return tied;
}

Id falling_width(Id count) {
    return count <= MOST_UNARY ? count : rank_bits(count);
}

Id falling_clauses(Id count) {
    return falling_width(count) * (count <= MOST_UNARY ? 1 : CLAUSES_PER_BIT) + 1;
}

void encode_fall(Formula *formula, int condition, int from, int to, Id count) {
    if (count > MOST_UNARY) {
        int tied = encode_no_rise(formula, condition, from, to, rank_bits(count));
        CLAUSE(formula, -tied);
        return;
    }
    /* Digit i says that the rank is more than i. */
    int last = (int)count - 1;
    CLAUSE(formula, -condition, from);
    for (int digit = 0; digit < last; digit++)
        CLAUSE(formula, -condition, -(to + digit), from + digit + 1);
    CLAUSE(formula, -condition, -(to + last));
}
