#include "base/place.h"

#include <string.h>

/* Characters shown on either side of the caret. */
enum { EXCERPT_REACH = 60 };

const Place *place_of_file(Pool *pool, const char *file) {
    return pool_copy(pool, &(Place){.file = file}, 1, sizeof(Place));
}

const Place *place_at_key(Pool *pool, const Place *parent, const char *key) {
    return pool_copy(pool, &(Place){.parent = parent, .key = key}, 1, sizeof(Place));
}

const Place *place_at_index(Pool *pool, const Place *parent, Id index) {
    return pool_copy(pool, &(Place){.parent = parent, .index = index}, 1, sizeof(Place));
}

static void write_path(Text *text, const Place *place) {
    if (!place->parent) {
        text_name(text, place->file);
        if (place->line)
            text_printf(text, ":%u", place->line);
        if (place->line && place->column)
            text_printf(text, ":%u", place->column);
        return;
    }
    write_path(text, place->parent);
    if (!place->parent->parent)
        text_add(text, ": ");
    else if (place->key)
        text_char(text, '.');
    if (place->key)
        text_name(text, place->key);
    else
        text_printf(text, "[%u]", place->index);
}

void place_write_location(Text *text, const Place *place) {
    if (!place)
        return;
    write_path(text, place);
    text_add(text, ": ");
}

void place_write_excerpt(Text *text, const Place *place) {
    if (!place || !place->line_text || !place->column)
        return;
    Id first = place->column > EXCERPT_REACH ? place->column - EXCERPT_REACH : 1, column = 0;
    size_t size = strcspn(place->line_text, "\r\n");
    text_add(text, "\n    ");
    for (size_t i = 0; i < size; i++) {
        unsigned char byte = (unsigned char)place->line_text[i];
        column += (byte & 0xc0) != 0x80;
        if (column >= first && column <= place->column + EXCERPT_REACH)
            text_char(text, (char)(byte < 0x20 || byte == 0x7f ? ' ' : byte));
    }
    text_printf(text, "\n    %*s^", (int)(place->column - first), "");
}
