/* A chart as every notation sees it: participants, and what happens from top to bottom. */
#ifndef LACUNA_READ_CHART_DRAWING_H
#define LACUNA_READ_CHART_DRAWING_H

#include "base/names.h"
#include "model/draft.h"
#include "read/chart/slice.h"

typedef struct Participant {
    Name name;
    const char *caption; /* what is drawn, if that is not the name */
} Participant;

typedef enum EventKind {
    EVENT_ARROW,
    EVENT_NOTE,
    EVENT_ALT,
    EVENT_OPT,
    EVENT_ELSE,
    EVENT_END
} EventKind;

typedef struct ChartEvent {
    EventKind kind;
    Id from, to; /* participants, or NONE for the chart's edge; a note has `from` */
    bool is_lost;
    Name text;
    Id next_branch; /* of an alt, opt or else: the else or end that closes its branch */
} ChartEvent;

typedef struct Frame {
    const Place *place;
    Id branch; /* the event that opened its latest branch, or NONE if it is only decoration */
} Frame;

typedef struct Chart {
    Pool *pool;
    Source *source;
    const Place *place;
    const char *title;
    Names names;
    VECTOR(Participant) participants;
    VECTOR(ChartEvent) events;
    VECTOR(Frame) frames; /* those that are open */
} Chart;

/* Each takes the text of one chart, from its opening keyword, off `text`. */
void parse_mermaid(Chart *chart, Slice *text);
void parse_plantuml(Chart *chart, Slice *text);
void parse_mscgen(Chart *chart, Slice *text);

/* The words of a label on one line, without the tags that style them. */
Name chart_words(Chart *chart, Slice label);
/* Adds the participant if it is new. */
Id chart_participant(Chart *chart, Name name);
void chart_arrow(Chart *chart, Id from, Id to, Name message, bool is_lost);
void chart_note(Chart *chart, Id participant, Name text);

/* Handles a line that opens, divides or ends a frame, or returns false. `decorations` are the
 * keywords of frames that mean nothing, up to a NULL. */
bool chart_frame_line(Chart *chart, Slice line, const char *const *decorations);
/* Fails if a frame is still open. */
void chart_finish(const Chart *chart);

/* Fails if the line starts with one of the keywords, which end in NULL. */
void chart_refuse_any(Chart *chart, Slice line, const char *const *keywords);
_Noreturn void chart_refuse(Chart *chart, const char *at, const char *what, const char *advice);
_Noreturn void chart_fail(Chart *chart, Slice rest, const char *expected);

#define ADVICE_ON_CROSSING "to let messages cross, give the channel a lane of its own"
#define ADVICE_ON_NOTES "a note is a state label, so put it on one lane"
#define ADVICE_ON_HEADS "draw one arrow for each message and reader"

#endif
