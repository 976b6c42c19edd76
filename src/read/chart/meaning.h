/* What a chart's arrows and notes mean for the lanes of processes. */
#ifndef LACUNA_READ_CHART_MEANING_H
#define LACUNA_READ_CHART_MEANING_H

#include "read/cast.h"
#include "read/chart/drawing.h"

/* Automata and messages, each NONE where there is none. A note has its automaton as `sender`. */
typedef struct Meaning {
    Id sender, sent;
    Id reader, received; /* a lost message has a reader, but is not received */
    Id carrier;          /* the channel between them */
} Meaning;

/* One for each event. Fails on an arrow or note that does not fit the automata. */
const Meaning *chart_meanings(const Chart *chart, const Cast *cast);

#endif
