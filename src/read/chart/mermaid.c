/* Mermaid's sequenceDiagram. */
#include "read/chart/drawing.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

/* Takes an entity such as #59; or #quot; and returns its character; or else returns 0. */
static int32_t take_entity(Slice *text) {
    static const struct {
        char name[8];
        int32_t character;
    } NAMED[] = {{"#quot;", '"'}, {"#apos;", '\''}, {"#amp;", '&'}, {"#lt;", '<'}, {"#gt;", '>'}};
    if (slice_first(*text) != '#')
        return 0;
    for (size_t i = 0; i < COUNT_OF(NAMED); i++)
        if (slice_accept(text, NAMED[i].name))
            return NAMED[i].character;
    size_t digits = strspn(text->at + 1, "0123456789");
    const char *close = text->at + 1 + digits;
    if (!digits || digits > 7 || close >= text->end || *close != ';')
        return 0;
    int32_t character = (int32_t)strtol(text->at + 1, NULL, 10);
    if (!character || !utf8proc_codepoint_valid(character))
        return 0;
    text->at = close + 1;
    return character;
}

static Name words(Chart *chart, Slice label) {
    label = slice_trim(label);
    if (!slice_accept(&label, "wrap:"))
        slice_accept(&label, "nowrap:");
    Name name = chart_words(chart, label);
    if (!strchr(name.text, '#'))
        return name;
    Text text = text_new(chart->pool);
    for (Slice rest = {name.text, name.text + strlen(name.text)}; !slice_is_empty(rest);) {
        int32_t character = take_entity(&rest);
        uint8_t encoded[4];
        if (character)
            text_bytes(&text, (char *)encoded, (size_t)utf8proc_encode_char(character, encoded));
        else
            text_char(&text, *rest.at++);
    }
    name.text = text_string(&text);
    return name;
}

/* A statement ends with its line, at a semicolon, or at a comment. */
static Slice take_statement(Slice *text) {
    Slice statement = {text->at, text->at};
    while (!slice_is_empty(*text)) {
        if (slice_accept(text, "%%")) {
            slice_take_until(text, slice_first(*text) == '{' ? "}%%" : "\n");
            break;
        }
        if (!take_entity(text) && strchr("\n;", *text->at++))
            break;
        statement.end = text->at;
    }
    return slice_trim(statement);
}

/* Where an arrow starts before the label. A name may hold "-x" if the arrow is of another kind. */
static const char *find_arrow(Slice line) {
    static const char *const HEADS[] = {"->", "-)", "-x", "-X"};
    Slice ends = slice_take_until(&line, ":");
    const char *arrow = NULL;
    for (size_t i = 0; i < COUNT_OF(HEADS) && !arrow; i++)
        arrow = slice_find(ends, HEADS[i]);
    while (arrow && arrow > ends.at && strchr("-<", arrow[-1]))
        arrow--;
    return arrow;
}

static void parse_arrow(Chart *chart, Slice line, const char *arrow) {
    if (*arrow == '<')
        chart_refuse(chart, arrow, "an arrow with two heads", ADVICE_ON_HEADS);
    Id from = chart_participant(chart, words(chart, (Slice){line.at, arrow}));
    line.at = arrow + strspn(arrow, "-");
    bool is_lost = slice_accept(&line, "x");
    if (!is_lost && !slice_accept(&line, ">>") && !slice_accept(&line, ">") &&
        !slice_accept(&line, ")"))
        chart_fail(chart, line, "the head of an arrow");
    line = slice_trim(line);
    if (!slice_accept(&line, "+")) /* activation */
        slice_accept(&line, "-");
    Id to = chart_participant(chart, words(chart, slice_take_until(&line, ":")));
    chart_arrow(chart, from, to, words(chart, line), is_lost);
}

static void parse_note(Chart *chart, Slice line) {
    static const char *const POSITIONS[] = {"over", "left of", "right of", NULL};
    if (!slice_accept_any(&line, POSITIONS))
        chart_fail(chart, line, "\"over\", \"left of\" or \"right of\"");
    Slice lanes = slice_take_until(&line, ":");
    if (slice_find(lanes, ","))
        chart_refuse(chart, lanes.at, "a note over several lanes", ADVICE_ON_NOTES);
    Id participant = chart_participant(chart, words(chart, lanes));
    chart_note(chart, participant, words(chart, line));
}

static void parse_participant(Chart *chart, Slice line) {
    Slice name = line, caption = {line.end, line.end};
    for (Slice rest = line; !slice_is_empty(rest) && slice_is_empty(caption); rest.at++) {
        Slice after = {rest.at + 1, rest.end};
        if (strchr(" \t", *rest.at) && slice_accept_keyword(&after, "as") && after.at[-1] <= ' ') {
            name.end = rest.at;
            caption = after;
        }
    }
    Id participant = chart_participant(chart, words(chart, slice_take_until(&name, "@{")));
    if (!slice_is_empty(caption))
        chart->participants.items[participant].caption = words(chart, caption).text;
}

/* Returns false if the line opens with no keyword. */
static bool parse_keyword_line(Chart *chart, Slice line, Slice *text) {
    static const char *const PARTICIPANTS[] = {"participant", "actor", "create participant",
                                               "create actor", NULL};
    static const char *const DECORATIONS[] = {"rect", "box", NULL};
    static const char *const STYLING[] = {"autonumber", "activate", "deactivate", "link", "links",
                                          "properties", "details",  "accTitle",   NULL};
    static const char *const REFUSED[] = {"loop",   "par",   "par_over", "and", "critical",
                                          "option", "break", "destroy",  NULL};
    chart_refuse_any(chart, line, REFUSED);
    if (slice_accept_any(&line, PARTICIPANTS)) {
        parse_participant(chart, line);
    } else if (slice_accept_keyword(&line, "note")) {
        parse_note(chart, line);
    } else if (slice_accept_keyword(&line, "title")) {
        slice_accept(&line, ":");
        chart->title = words(chart, line).text;
    } else if (slice_accept_keyword(&line, "accDescr")) {
        if (slice_first(line) == '{' && !slice_find(line, "}"))
            slice_take_until(text, "}");
    } else {
        return slice_accept_any(&line, STYLING) || chart_frame_line(chart, line, DECORATIONS);
    }
    return true;
}

void parse_mermaid(Chart *chart, Slice *text) {
    slice_accept(text, "sequenceDiagram");
    while (!slice_is_empty(*text)) {
        Slice line = take_statement(text), rest = line;
        const char *arrow = find_arrow(line);
        /* A participant may be called "link" or "box". */
        slice_take_word(&rest, "-");
        bool is_plain_arrow = arrow && skip_blanks(rest.at, rest.end) >= arrow;
        if (slice_is_empty(line) || (!is_plain_arrow && parse_keyword_line(chart, line, text)))
            continue;
        if (!arrow)
            chart_fail(chart, line, "an arrow, a note or a participant of Mermaid");
        parse_arrow(chart, line, arrow);
    }
}
