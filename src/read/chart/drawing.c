#include "read/chart/drawing.h"

#include "base/job.h"
#include "model/limits.h"
#include "model/lookalike.h"

#include <string.h>

/* Takes a line break or a tag that styles text, and says what stands for it; or else NULL. */
static const char *take_markup(Slice *label) {
    static const char *const TAGS[] = {"br", "b", "i", "u", "color", "font", "size", "back", NULL};
    enum { LONGEST_TAG = 80 };
    if (slice_first(*label) == '\\' && label->end - label->at > 1 && label->at[1] == 'n') {
        label->at += 2;
        return " ";
    }
    Slice rest = {label->at, label->at + MIN(label->end - label->at, LONGEST_TAG)};
    if (!slice_accept(&rest, "</") && !slice_accept(&rest, "<"))
        return NULL;
    const char *close = slice_find(rest, ">");
    const char *tag = close ? slice_accept_any(&(Slice){rest.at, close}, TAGS) : NULL;
    if (!tag)
        return NULL;
    label->at = close + 1;
    return tag == TAGS[0] ? " " : "";
}

Name chart_words(Chart *chart, Slice label) {
    label = slice_trim(label);
    Name name = {.place = source_place(chart->source, label.at)};
    Text text = text_new(chart->pool);
    bool owes_space = false;
    while (!slice_is_empty(label)) {
        const char *markup = take_markup(&label);
        size_t size = 0;
        if (markup ? *markup : is_blank_character(character_at(label.at, &size))) {
            owes_space = text.size > 0;
        } else if (size) {
            text_add(&text, owes_space ? " " : "");
            text_bytes(&text, label.at, size);
            owes_space = false;
        }
        label.at += size;
    }
    name.text = text_string(&text);
    return name;
}

Id chart_participant(Chart *chart, Name name) {
    if (!*name.text)
        fail(chart->pool, name.place, "expected the name of a participant");
    Id participant = names_intern(chart->pool, &chart->names, name.text);
    if (participant == MOST_AUTOMATA)
        fail(chart->pool, name.place, "this chart has over %d participants, which is the limit",
             MOST_AUTOMATA);
    if (participant == chart->participants.count)
        PUSH(chart->pool, chart->participants, (Participant){.name = name});
    return participant;
}

static void add_event(Chart *chart, ChartEvent event) {
    if (chart->events.count == MOST_EXPANSION)
        fail(chart->pool, event.text.place, "this chart has over %d steps, which is the limit",
             MOST_EXPANSION);
    PUSH(chart->pool, chart->events, event);
    job_poll_at(chart->pool, chart->events.count);
}

void chart_arrow(Chart *chart, Id from, Id to, Name message, bool is_lost) {
    if (!*message.text)
        fail(chart->pool, message.place, "this arrow has no label; name its message");
    add_event(chart, (ChartEvent){.from = from, .to = to, .is_lost = is_lost, .text = message});
}

void chart_note(Chart *chart, Id participant, Name text) {
    text.text += text.text[0] == '@';
    if (!*text.text)
        fail(chart->pool, text.place, "this note is empty; name a state in it");
    add_event(chart, (ChartEvent){.kind = EVENT_NOTE, .from = participant, .text = text});
}

static void open_frame(Chart *chart, const Place *place, Id branch) {
    if (chart->frames.count == MOST_NESTING)
        fail(chart->pool, place, "frames are nested deeper than the limit of %d", MOST_NESTING);
    PUSH(chart->pool, chart->frames, (Frame){place, branch});
}

static void close_branch(Chart *chart, EventKind kind, const Place *place) {
    Id branch = chart->frames.count ? LAST(chart->frames).branch : NONE;
    if (kind == EVENT_ELSE && (branch == NONE || chart->events.items[branch].kind == EVENT_OPT))
        fail(chart->pool, place, "this \"else\" is in no \"alt\"");
    if (!chart->frames.count)
        fail(chart->pool, place, "this \"end\" closes nothing");
    if (branch != NONE) {
        LAST(chart->frames).branch = chart->events.items[branch].next_branch = chart->events.count;
        add_event(chart, (ChartEvent){.kind = kind, .text.place = place});
    }
    chart->frames.count -= kind == EVENT_END;
}

bool chart_frame_line(Chart *chart, Slice line, const char *const *decorations) {
    static const char *const KEYWORDS[] = {"alt", "opt", "else", "end"}; /* as in EventKind */
    const char *start = line.at;
    if (slice_accept_any(&line, decorations)) {
        open_frame(chart, source_place(chart->source, start), NONE);
        return true;
    }
    for (EventKind kind = EVENT_ALT; kind <= EVENT_END; kind++) {
        if (!slice_accept_keyword(&line, KEYWORDS[kind - EVENT_ALT]))
            continue;
        const Place *place = source_place(chart->source, start);
        if (kind == EVENT_END) {
            slice_take_word(&line, ""); /* as in "end box" */
            if (!slice_is_empty(line))
                chart_fail(chart, line, "the end of the line");
        }
        if (kind >= EVENT_ELSE) {
            close_branch(chart, kind, place);
        } else {
            open_frame(chart, place, chart->events.count);
            add_event(chart, (ChartEvent){.kind = kind, .text.place = place});
        }
        return true;
    }
    return false;
}

void chart_finish(const Chart *chart) {
    if (chart->frames.count)
        fail(chart->pool, LAST(chart->frames).place, "this frame is not closed; add \"end\"");
}

void chart_refuse(Chart *chart, const char *at, const char *what, const char *advice) {
    fail(chart->pool, source_place(chart->source, at), "%s cannot be used in a scenario; %s", what,
         advice);
}

void chart_refuse_any(Chart *chart, Slice line, const char *const *keywords) {
    const char *start = line.at, *keyword = slice_accept_any(&line, keywords);
    if (keyword)
        chart_refuse(chart, start, quoted(chart->pool, keyword),
                     strcmp(keyword, "loop") == 0
                         ? "draw one round, with the same state label before and after it"
                         : "draw its steps as plain arrows, with \"alt\" or \"opt\" for a choice");
}

void chart_fail(Chart *chart, Slice rest, const char *expected) {
    rest.at = skip_blanks(rest.at, rest.end);
    const char *at = rest.at;
    if (is_curly_quote(character_at(at, NULL)))
        fail_on_character(chart->source, at);
    Slice word = slice_take_word(&rest, "");
    const char *found = quoted(chart->pool, copy_of_range(chart->pool, word.at, word.end));
    fail(chart->pool, source_place(chart->source, at), "expected %s%s%s", expected,
         slice_is_empty(word) ? "" : ", found ", slice_is_empty(word) ? "" : found);
}
