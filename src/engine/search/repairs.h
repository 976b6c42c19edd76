/* Which additions could cure a violation. */
#ifndef LACUNA_ENGINE_SEARCH_REPAIRS_H
#define LACUNA_ENGINE_SEARCH_REPAIRS_H

#include "engine/search/node.h"

/* A zeroed value with a node and a checker is ready for use. */
typedef struct Repairs {
    const Node *node;
    const Checker *checker;
    Ids slots;
    Ids region, in_region; /* product nodes */
} Repairs;

/* Sets `slots` so that every correct superset of the node's additions fills one of them. If that
 * leaves none, the violation is monotone. */
void list_repairs(Repairs *repairs, const Finding *finding);

#endif
