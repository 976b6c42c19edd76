#ifndef LACUNA_WRITE_REPORT_PAGE_DATA_H
#define LACUNA_WRITE_REPORT_PAGE_DATA_H

#include "base/text.h"
#include "model/problem.h"

/* The problem as the report's scripts read it: JSON with indices for names, copies spelt out, and
 * pictures where Graphviz can draw them. */
void write_page_data(Text *text, const Problem *problem);

#endif
