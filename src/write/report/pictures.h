#ifndef LACUNA_WRITE_REPORT_PICTURES_H
#define LACUNA_WRITE_REPORT_PICTURES_H

#include "model/problem.h"

/* SVG documents. One is NULL if it is too large to draw, and all are if there was trouble. */
typedef struct Pictures {
    const char *architecture;
    const char **automata;
    const char *trouble; /* why Graphviz gave nothing, or NULL */
} Pictures;

Pictures pictures_draw(Pool *pool, const Problem *problem);

#endif
