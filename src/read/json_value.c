#include "read/json_value.h"

#include "base/job.h"
#include "base/names.h"

#include <string.h>

static void release_document(void *json) {
    json_decref(json);
}

static const char *start_of_line(const char *text, size_t size, int line) {
    const char *at = text;
    for (; line > 1 && at; line--) {
        at = memchr(at, '\n', size - (size_t)(at - text));
        at = at ? at + 1 : NULL;
    }
    return at;
}

Value value_parse(Pool *pool, const char *text, size_t size, const char *file) {
    json_error_t error;
    json_t *json = json_loadb(text, size, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &error);
    if (!json && (!*error.text || json_error_code(&error) == json_error_out_of_memory))
        stop(pool, REASON_OUT_OF_MEMORY);
    if (!json) {
        Place place = {.file = file,
                       .line = (Id)MAX(error.line, 1),
                       .column = (Id)MAX(error.column, 1),
                       .line_text = start_of_line(text, size, error.line)};
        fail(pool, &place, "not valid JSON: %s", shown(pool, error.text));
    }
    pool_defer(pool, release_document, json);
    return (Value){pool, json, place_of_file(pool, file)};
}

static _Noreturn void fail_on_shape(Value value, const char *expected) {
    static const char FOUND[][12] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "a list",  [JSON_STRING] = "text",
        [JSON_INTEGER] = "a number", [JSON_REAL] = "a number", [JSON_TRUE] = "true",
        [JSON_FALSE] = "false",      [JSON_NULL] = "null"};
    fail(value.pool, value.place, "expected %s, found %s", expected,
         FOUND[json_typeof(value.json)]);
}

static Strings split_words(Pool *pool, const char *words) {
    Strings list = {0};
    char *rest = pool_string(pool, words);
    for (const char *word = strsep(&rest, " "); word; word = strsep(&rest, " "))
        PUSH(pool, list, word);
    return list;
}

static Id find_word(const Strings *words, const char *word) {
    for (Id i = 0; i < words->count; i++)
        if (strcmp(words->items[i], word) == 0)
            return i;
    return NONE;
}

void value_expect_object(Value value) {
    if (value.json && !json_is_object(value.json))
        fail_on_shape(value, "an object in { }");
}

void value_expect_keys(Value object, const char *what, const char *known) {
    value_expect_object(object);
    Strings keys = split_words(object.pool, known);
    for (void *at = json_object_iter(object.json); at;
         at = json_object_iter_next(object.json, at)) {
        const char *key = json_object_iter_key(at);
        if (find_word(&keys, key) == NONE)
            fail(object.pool, place_at_key(object.pool, object.place, key), "%s has no key %s%s",
                 what, quoted(object.pool, key),
                 suggestion(object.pool, key, keys.items, keys.count));
    }
}

Value value_member(Value object, const char *key) {
    return (Value){object.pool, json_object_get(object.json, key),
                   place_at_key(object.pool, object.place, key)};
}

Value value_required(Value object, const char *key) {
    Value member = value_member(object, key);
    if (!member.json)
        fail(object.pool, object.place, "the key \"%s\" is missing; add it", key);
    return member;
}

Id value_length(Value list) {
    if (list.json && !json_is_array(list.json))
        fail_on_shape(list, "a list in [ ]");
    return (Id)json_array_size(list.json);
}

Value value_item(Value list, Id index) {
    job_poll_at(list.pool, index);
    return (Value){list.pool, json_array_get(list.json, index),
                   place_at_index(list.pool, list.place, index)};
}

const char *value_text(Value value) {
    if (value.json && !json_is_string(value.json))
        fail_on_shape(value, "text in double quotes");
    return json_string_value(value.json);
}

const char *value_name(Value value) {
    const char *name = value_text(value);
    if (name && !*name)
        fail(value.pool, value.place, "a name cannot be empty");
    return name;
}

bool value_flag(Value value) {
    if (value.json && !json_is_boolean(value.json))
        fail_on_shape(value, "true or false");
    return json_is_true(value.json);
}

Id value_whole(Value value, Id greatest) {
    if (value.json && !json_is_number(value.json))
        fail_on_shape(value, "a whole number");
    double number = json_number_value(value.json);
    if (number < 0 || number > greatest || number != (double)(Id)number)
        fail(value.pool, value.place, "expected a whole number from 0 to %u", greatest);
    return (Id)number;
}

Id value_choice(Value value, const char *words) {
    const char *word = value_text(value);
    if (!word)
        return 0;
    Strings choices = split_words(value.pool, words);
    Id choice = find_word(&choices, word);
    if (choice == NONE)
        fail(value.pool, value.place, "this cannot be %s%s", quoted(value.pool, word),
             suggestion(value.pool, word, choices.items, choices.count));
    return choice;
}
