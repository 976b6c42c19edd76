/* Sequence charts as scenarios: Mermaid, PlantUML and mscgen, bare or in Markdown. */
#ifndef LACUNA_READ_CHART_CHART_H
#define LACUNA_READ_CHART_CHART_H

#include "read/cast.h"

/* Whether the text opens as a chart does. */
bool is_chart(const char *start, const char *end);

/* Each adds a story for every chart that it finds, with all but its lanes taken from `scenario`,
 * and fails if there is none. */
void read_charts(Reading *reading, const DraftScenario *scenario, Source *source, const char *start,
                 const char *end);
void read_chart_file(Reading *reading, const DraftScenario *scenario, const Source *from,
                     Name path);

/* Adds to the draft a scenario for each way through the story's chart. */
void lower_chart(Reading *reading, const Cast *cast, const Story *story);

#endif
