#include "base/text.h"

#include <stdio.h>
#include <string.h>

static void make_room(Text *text, size_t more) {
    if (text->size + more < text->capacity)
        return;
    size_t capacity = MAX(text->size + more + 64, text->capacity * 2);
    text->bytes = pool_resize(text->pool, text->bytes, capacity, 1);
    text->capacity = capacity;
}

void text_bytes(Text *text, const char *bytes, size_t size) {
    make_room(text, size);
    if (size)
        memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
}

void text_add(Text *text, const char *string) {
    text_bytes(text, string, strlen(string));
}

void text_char(Text *text, char byte) {
    make_room(text, 1);
    text->bytes[text->size++] = byte;
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    make_room(text, 64);
    for (;;) {
        size_t room = text->capacity - text->size;
        va_list copy;
        va_copy(copy, arguments);
        int size = vsnprintf(text->bytes + text->size, room, format, copy);
        va_end(copy);
        if (size < 0)
            return;
        if ((size_t)size < room) {
            text->size += (size_t)size;
            return;
        }
        make_room(text, (size_t)size);
    }
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_name(Text *text, const char *name) {
    for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
        if (*at == '\n')
            text_add(text, "\\n");
        else if (*at < 0x20 || *at == 0x7f)
            text_printf(text, "\\u%04x", *at);
        else if (at[0] == 0xc2 && at[1] >= 0x80 && at[1] < 0xa0) /* the C1 controls */
            text_printf(text, "\\u%04x", *++at);
        else
            text_char(text, (char)*at);
    }
}

void text_style(Text *text, Style style) {
    static const char CODES[][8] = {
        [STYLE_PLAIN] = "\033[0m",   [STYLE_BOLD] = "\033[1m",   [STYLE_DIM] = "\033[2m",
        [STYLE_GOOD] = "\033[1;32m", [STYLE_BAD] = "\033[1;31m", [STYLE_NOTE] = "\033[1;33m"};
    if (text->color)
        text_add(text, CODES[style]);
}

char *text_string(Text *text) {
    make_room(text, 0);
    text->bytes[text->size] = '\0';
    return text->bytes;
}

char *formatted(Pool *pool, const char *format, ...) {
    Text text = text_new(pool);
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}

const char *shown(Pool *pool, const char *name) {
    Text text = text_new(pool);
    text_name(&text, name);
    return text_string(&text);
}

const char *quoted(Pool *pool, const char *name) {
    return formatted(pool, "\"%s\"", shown(pool, name));
}
