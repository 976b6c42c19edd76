/* Where in the user's input something stands: a line and column, or a JSON path. */
#ifndef LACUNA_BASE_PLACE_H
#define LACUNA_BASE_PLACE_H

#include "base/text.h"

typedef struct Place {
    /* A step of a JSON path has a parent, and a key or else an index. */
    const struct Place *parent;
    const char *key;
    Id index;

    /* A place without a parent has a file, and perhaps a position. */
    const char *file;
    Id line, column;       /* from 1, the column in characters; 0 if not known */
    const char *line_text; /* where that line starts, if it should be shown with a caret */
} Place;

const Place *place_of_file(Pool *pool, const char *file);
const Place *place_at_key(Pool *pool, const Place *parent, const char *key);
const Place *place_at_index(Pool *pool, const Place *parent, Id index);

/* "file:3:7: " or "file: processes[0].initial: "; nothing for NULL. */
void place_write_location(Text *text, const Place *place);
/* The line with a caret under the column, on two new lines, if the place has its text. */
void place_write_excerpt(Text *text, const Place *place);

#endif
