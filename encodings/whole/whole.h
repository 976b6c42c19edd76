/* The whole problem as one formula, whose models, projected onto the selectors, are exactly the
 * correct completions. */
#ifndef LACUNA_ENCODINGS_WHOLE_WHOLE_H
#define LACUNA_ENCODINGS_WHOLE_WHOLE_H

#include "encodings/selectors.h"

enum {
    MOST_POTENTIAL_STEPS = 10 * 1000 * 1000,
    MOST_WHOLE_CLAUSES = 30 * 1000 * 1000,
    /* Unless the caller says otherwise, levels are given up to stay below this size... */
    COMFORTABLE_CLAUSES = 3 * 1000 * 1000,
    /* ...but not these. */
    FEWEST_DEFAULT_LEVELS = 4
};

typedef struct Whole {
    Formula *formula;
    const Selectors *selectors;
    /* With fewer levels of ranks than `exact_levels`, each model is still a correct completion,
     * but a correct completion may have no model. */
    Id levels, exact_levels;
} Whole;

/* `levels` is 0 to have it chosen by size. Fails, before it makes the clauses, if there would be
 * more than MOST_WHOLE_CLAUSES. */
Whole encode_whole(Pool *pool, const Problem *problem, Id levels);

#endif
