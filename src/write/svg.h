/* Pictures as SVG, through Graphviz's `dot` command. */
#ifndef LACUNA_WRITE_SVG_H
#define LACUNA_WRITE_SVG_H

#include "base/text.h"
#include "model/problem.h"

void write_svg(Text *text, const Problem *problem);

/* One SVG document for each graph in `dot`, end to end. Fails if Graphviz is missing or fails. */
const char *svg_from_dot(Pool *pool, const char *dot);

#endif
