/* PlantUML's sequence diagrams. */
#include "read/chart/drawing.h"

#include "base/job.h"

#include <string.h>

static void skip_space(Slice *line) {
    line->at = skip_blanks(line->at, line->end);
}

/* The next line that is not a comment, trimmed. It is empty only at the end of the text. */
static Slice take_line(Chart *chart, Slice *text) {
    for (skip_space(text);
         slice_first(*text) == '\'' || slice_accept(&(Slice){text->at, text->end}, "/'");
         skip_space(text)) {
        bool is_block = *text->at == '/';
        if (is_block && !slice_find((Slice){text->at + 2, text->end}, "'/"))
            fail(chart->pool, source_place(chart->source, text->at),
                 "this comment is not closed; add '/");
        text->at += is_block ? 2 : 1;
        slice_take_until(text, is_block ? "'/" : "\n");
    }
    Slice line = slice_take_until(text, "\n");
    const char *comment = slice_find(line, "/'");
    if (comment) {
        text->at = comment;
        line.end = comment;
    }
    return slice_trim(line);
}

/* Takes the lines up to one of the closers, which end in NULL, and returns them. */
static Slice take_body(Chart *chart, Slice *text, const char *opening, const char *const *closers) {
    for (const char *start = text->at; !slice_is_empty(*text);) {
        const char *end = text->at;
        Slice line = slice_take_until(text, "\n");
        if (slice_accept_any(&line, closers))
            return (Slice){start, end};
    }
    fail(chart->pool, source_place(chart->source, opening), "this is not closed; add \"%s\"",
         closers[0]);
}

static Name words(Chart *chart, Slice label) {
    label = slice_trim(label);
    while (label.end - label.at > 4 && strchr("*/\"", *label.at) && label.at[1] == *label.at &&
           label.end[-1] == *label.at && label.end[-2] == *label.at) /* bold, italic, monospaced */
        label = (Slice){label.at + 2, label.end - 2};
    return chart_words(chart, label);
}

/* A word or text in quotes; empty if there is neither. */
static Slice take_name(Slice *line) {
    Slice name =
        slice_accept(line, "\"") ? slice_take_until(line, "\"") : slice_take_word(line, ".@");
    skip_space(line);
    return name;
}

/* NAME, NAME as CODE, or CODE as "NAME". */
static Id parse_participant(Chart *chart, Slice *line) {
    bool is_quoted = slice_first(*line) == '"';
    Slice name = take_name(line), caption = {NULL, NULL};
    if (slice_is_empty(name))
        chart_fail(chart, *line, "the name of a participant");
    if (slice_accept_keyword(line, "as")) {
        bool names_first = !is_quoted && slice_first(*line) == '"';
        Slice other = take_name(line);
        caption = names_first ? other : name;
        name = names_first ? name : other;
    }
    Id participant = chart_participant(chart, chart_words(chart, name));
    if (caption.at)
        chart->participants.items[participant].caption = words(chart, caption).text;
    return participant;
}

typedef struct Tip {
    bool has_head, has_cross;
} Tip;

static bool take_all(Slice *line, const char *characters) {
    const char *start = line->at;
    while (!slice_is_empty(*line) && strchr(characters, *line->at))
        line->at++;
    return line->at > start;
}

/* A circle or a cross, if one of `followers` comes after it. Says whether it was a cross. */
static bool take_decoration(Slice *line, const char *followers) {
    if (line->end - line->at < 2 || !strchr("oxOX", *line->at) || !strchr(followers, line->at[1]))
        return false;
    return (*line->at++ | 0x20) == 'x';
}

/* Takes an arrow such as ->, <<--, -[#red]>x or -\, or returns false. */
static bool take_shaft(Slice *line, Tip *left, Tip *right) {
    left->has_cross = take_decoration(line, "<-/\\");
    left->has_head = take_all(line, "</\\");
    bool has_dash = take_all(line, "-");
    if (slice_accept(line, "[")) {
        slice_take_until(line, "]");
        has_dash |= take_all(line, "-");
    }
    right->has_head = take_all(line, ">/\\");
    right->has_cross = take_decoration(line, " \t]?");
    skip_space(line);
    return has_dash;
}

static bool is_arrow(Slice line) {
    Tip left, right;
    if (!slice_accept(&line, "[") && !slice_accept(&line, "?") && slice_is_empty(take_name(&line)))
        return false;
    return take_shaft(&line, &left, &right) && (left.has_head || right.has_head || right.has_cross);
}

static void skip_colour(Slice *line) {
    skip_space(line);
    if (slice_accept(line, "#"))
        slice_take_word(line, "-/|\\");
    skip_space(line);
}

static void parse_arrow(Chart *chart, Slice line) {
    Tip left = {0}, right = {0};
    bool from_edge = slice_accept(&line, "[") || slice_accept(&line, "?");
    Id first = from_edge ? NONE : parse_participant(chart, &line);
    const char *shaft = line.at;
    take_shaft(&line, &left, &right);
    if (left.has_head && right.has_head)
        chart_refuse(chart, shaft, "an arrow with two heads", ADVICE_ON_HEADS);
    if (slice_first(line) == '(')
        chart_refuse(chart, line.at, "a slanted arrow", ADVICE_ON_CROSSING);
    bool to_edge = slice_accept(&line, "]") || slice_accept(&line, "?");
    Id second = to_edge ? NONE : parse_participant(chart, &line);
    take_all(&line, "+-* \t"); /* activation */
    if (slice_first(line) == '!')
        chart_refuse(chart, line.at, "\"!!\"", "label the last state \"final\" instead");
    skip_colour(&line);
    if (!slice_is_empty(line) && !slice_accept(&line, ":"))
        chart_fail(chart, line, "a colon and a message");
    Id from = left.has_head ? second : first, to = left.has_head ? first : second;
    if ((left.has_head ? right : left).has_cross && from != NONE)
        chart_refuse(chart, shaft, "a cross at the tail of an arrow", "a lost message is ->x");
    chart_arrow(chart, from, to, words(chart, line), (left.has_head ? left : right).has_cross);
}

static void parse_note(Chart *chart, const char *start, Slice line, Slice *text) {
    static const char *const POSITIONS[] = {"over", "left of", "right of", "left", "right", NULL};
    static const char *const CLOSERS[] = {"end note",  "endnote",  "end hnote", "endhnote",
                                          "end rnote", "endrnote", NULL};
    if (slice_accept(&line, "<<")) {
        slice_take_until(&line, ">>");
        skip_space(&line);
    }
    if (!slice_accept_any(&line, POSITIONS) || strchr(":#", slice_first(line)))
        chart_refuse(chart, start, "a note that names no lane", ADVICE_ON_NOTES);
    Id participant = parse_participant(chart, &line);
    if (slice_first(line) == ',')
        chart_refuse(chart, start, "a note over several lanes", ADVICE_ON_NOTES);
    skip_colour(&line);
    if (slice_is_empty(line))
        line = take_body(chart, text, start, CLOSERS);
    else if (!slice_accept(&line, ":"))
        chart_fail(chart, line, "a colon and a state");
    chart_note(chart, participant, words(chart, line));
}

static void skip_braces(Chart *chart, Slice line, Slice *text) {
    const char *at = slice_find(line, "{");
    for (size_t depth = 0; at; at++) {
        if (at == text->end)
            fail(chart->pool, source_place(chart->source, line.at), "this is not closed; add }");
        depth += *at == '{';
        if (*at == '}' && --depth == 0) {
            text->at = at + 1;
            return;
        }
    }
}

/* Titles, legends and the like: on their line, or on the lines up to their end. */
static bool parse_caption(Chart *chart, Slice line, Slice *text) {
    static const char *const PLACES[] = {"left", "right", "center", "top", "bottom", NULL};
    static const char *const KEYWORDS[] = {"title", "header", "footer", "legend", "caption", NULL};
    const char *start = line.at;
    slice_accept_any(&line, PLACES);
    const char *keyword = slice_accept_any(&line, KEYWORDS);
    if (!keyword)
        return false;
    while (strcmp(keyword, "legend") == 0 && slice_accept_any(&line, PLACES))
        continue;
    if (slice_is_empty(line))
        line = take_body(chart, text, start,
                         (const char *const[]){formatted(chart->pool, "end %s", keyword),
                                               formatted(chart->pool, "end%s", keyword), NULL});
    if (keyword == KEYWORDS[0])
        chart->title = words(chart, line).text;
    return true;
}

static bool skip_styling(Chart *chart, Slice line, Slice *text) {
    static const char *const STYLING[] = {"autonumber", "autoactivate", "activate", "deactivate",
                                          "hide",       "show",         "scale",    "skin",
                                          "mainframe",  "!theme",       "!pragma",  NULL};
    if (slice_accept_keyword(&line, "skinparam"))
        skip_braces(chart, line, text);
    else if (slice_accept(&line, "<style>") && !slice_find(line, "</style>"))
        take_body(chart, text, line.at, (const char *const[]){"</style>", NULL});
    else if (!slice_find(line, "</style>"))
        return slice_accept_any(&line, STYLING) || slice_accept(&line, "...") ||
               slice_accept(&line, "…") || slice_accept(&line, "||") || slice_accept(&line, "==");
    return true;
}

static void parse_line(Chart *chart, Slice line, Slice *text) {
    static const char *const PARTICIPANTS[] = {"participant", "actor",  "boundary",
                                               "control",     "entity", "collections",
                                               "database",    "queue",  NULL};
    static const char *const NOTES[] = {"note", "hnote", "rnote", NULL};
    static const char *const DECORATIONS[] = {"group", "box", NULL};
    static const char *const REFUSED[] = {"loop", "par",    "par2",    "break",   "critical",
                                          "ref",  "return", "destroy", "newpage", NULL};
    if (slice_accept(&line, "/")) /* aligns a note with the one before */
        skip_space(&line);
    if (is_arrow(line)) {
        parse_arrow(chart, line);
        return;
    }
    chart_refuse_any(chart, line, REFUSED);
    const char *start = line.at;
    bool creates = slice_accept_keyword(&line, "create");
    if (slice_accept_any(&line, PARTICIPANTS) || creates)
        parse_participant(chart, &line); /* the rest is its colour, stereotype and order */
    else if (slice_accept_any(&line, NOTES))
        parse_note(chart, start, line, text);
    else if (skip_styling(chart, line, text) || parse_caption(chart, line, text))
        return;
    else if (slice_first(line) == '!')
        chart_refuse(chart, line.at, "PlantUML's preprocessor", "write out what it stands for");
    else if (slice_first(line) == '&')
        chart_refuse(chart, line.at, "\"&\"", "draw the arrows one after the other");
    else if (!chart_frame_line(chart, line, DECORATIONS))
        chart_fail(chart, line, "an arrow, a note or a participant of PlantUML");
}

void parse_plantuml(Chart *chart, Slice *text) {
    bool needs_end = slice_accept(text, "@startuml");
    if (needs_end)
        slice_take_until(text, "\n");
    for (Slice line = take_line(chart, text); !slice_is_empty(line);
         line = take_line(chart, text)) {
        if (slice_accept(&line, "@enduml"))
            return;
        parse_line(chart, line, text);
    }
    if (needs_end)
        fail(chart->pool, chart->place, "this chart is not closed; add @enduml");
}
