/* Text that grows in a pool. */
#ifndef LACUNA_BASE_TEXT_H
#define LACUNA_BASE_TEXT_H

#include "base/pool.h"

#include <stdarg.h>

typedef struct Text {
    Pool *pool;
    char *bytes;
    size_t size, capacity;
    bool color; /* whether text_style has any effect */
} Text;

typedef enum Style { STYLE_PLAIN, STYLE_BOLD, STYLE_DIM, STYLE_GOOD, STYLE_BAD, STYLE_NOTE } Style;

static inline Text text_new(Pool *pool) {
    return (Text){.pool = pool};
}

void text_bytes(Text *text, const char *bytes, size_t size);
void text_add(Text *text, const char *string);
void text_char(Text *text, char byte);
void text_printf(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vprintf(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* A user's text on one line, with control characters spelt out so that none reaches a terminal. */
void text_name(Text *text, const char *name);
void text_style(Text *text, Style style);
/* The text so far; never NULL. */
char *text_string(Text *text);

char *formatted(Pool *pool, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* A name as text_name shows it. */
const char *shown(Pool *pool, const char *name);
/* The same in double quotes, for messages. */
const char *quoted(Pool *pool, const char *name);

static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
