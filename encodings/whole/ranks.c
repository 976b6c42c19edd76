#include "encodings/whole/ranks.h"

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
