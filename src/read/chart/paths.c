/* Each way through a chart's alt and opt frames is a scenario of its own. */
#include "read/chart/chart.h"

#include "base/job.h"
#include "model/limits.h"
#include "read/chart/meaning.h"

/* Counts the ways from this event to the end of its branch, and moves there. */
static double count_paths(const Chart *chart, Id *at) {
    const ChartEvent *events = chart->events.items;
    double paths = 1;
    for (; *at < chart->events.count && events[*at].kind < EVENT_ELSE; ++*at) {
        if (events[*at].kind < EVENT_ALT)
            continue;
        double ways = events[*at].kind == EVENT_OPT;
        while (events[*at].kind != EVENT_END) {
            ++*at;
            ways += count_paths(chart, at);
        }
        paths = MIN(paths * ways, MOST_CHART_PATHS + 1);
    }
    return paths;
}

/* Lists the arrows and notes of a path. `branches` has the event that opens the branch taken in
 * each frame, or the end of an opt that is left out; frames past those get their first branch. */
static void walk(const Chart *chart, Ids *branches, Ids *path) {
    const ChartEvent *events = chart->events.items;
    path->count = 0;
    for (Id at = 0, frames = 0; at < chart->events.count; at++) {
        if (events[at].kind < EVENT_ALT) {
            PUSH(chart->pool, *path, at);
        } else if (events[at].kind < EVENT_ELSE) {
            if (frames == branches->count)
                PUSH(chart->pool, *branches, at);
            at = branches->items[frames++];
        } else {
            while (events[at].kind == EVENT_ELSE)
                at = events[at].next_branch;
        }
    }
}

/* Moves on to the next path, as an odometer does. */
static void turn(const Chart *chart, Ids *branches) {
    const ChartEvent *events = chart->events.items;
    for (; branches->count; branches->count--) {
        const ChartEvent *taken = &events[LAST(*branches)];
        if (taken->kind == EVENT_OPT ||
            (taken->kind != EVENT_END && events[taken->next_branch].kind == EVENT_ELSE)) {
            LAST(*branches) = taken->next_branch;
            return;
        }
    }
}

typedef struct Scribe {
    Pool *pool;
    const Cast *cast;
    DraftScenario scenario;
    Keys lanes; /* their processes */
    /* The message of the latest arrows, and their readers and the channels on the way. */
    Id sent;
    Ids readers, carriers;
} Scribe;

static void add_step(Scribe *scribe, Id process, StepKind kind, Name name) {
    if (!cast_is_process(scribe->cast, process))
        return;
    Id lane = keys_intern(&scribe->lanes, &(Word){process});
    if (lane == scribe->scenario.lanes.count)
        PUSH(scribe->pool, scribe->scenario.lanes,
             (DraftLane){.process = {scribe->cast->automata.list.items[process], name.place}});
    PUSH(scribe->pool, scribe->scenario.lanes.items[lane].steps, (DraftStep){kind, name});
}

/* A message fires for all its readers at once, so arrows in a row that take it to different
 * readers are one step of the sender. */
static bool repeats_step(Scribe *scribe, const Meaning *arrow) {
    bool repeats = arrow->sent == scribe->sent && arrow->reader != NONE &&
                   ids_find(&scribe->readers, arrow->reader) == NONE &&
                   ids_find(&scribe->carriers, arrow->reader) == NONE &&
                   ids_find(&scribe->readers, arrow->carrier) == NONE;
    if (!repeats)
        scribe->readers.count = scribe->carriers.count = 0;
    scribe->sent = arrow->reader == NONE ? NONE : arrow->sent;
    PUSH(scribe->pool, scribe->readers, arrow->reader);
    PUSH(scribe->pool, scribe->carriers, arrow->carrier);
    return repeats;
}

static void add_event(Scribe *scribe, const ChartEvent *event, const Meaning *meaning) {
    const char *const *messages = scribe->cast->messages.list.items;
    const Place *place = event->text.place;
    if (event->kind == EVENT_NOTE) {
        add_step(scribe, meaning->sender, STEP_LABEL, event->text);
        return;
    }
    if (!repeats_step(scribe, meaning) && meaning->sent != NONE)
        add_step(scribe, meaning->sender, STEP_OUTPUT, (Name){messages[meaning->sent], place});
    if (meaning->received != NONE)
        add_step(scribe, meaning->reader, STEP_INPUT, (Name){messages[meaning->received], place});
}

void lower_chart(Reading *reading, const Cast *cast, const Story *story) {
    Pool *pool = reading->pool;
    const Chart *chart = story->chart;
    Id count = (Id)count_paths(chart, &(Id){0});
    if (count > MOST_CHART_PATHS)
        fail(pool, chart->place,
             "there are over %d ways through this chart, which is the limit; split it at its state "
             "labels",
             MOST_CHART_PATHS);
    reading_expand(reading, (double)count * chart->events.count, chart->place, "chart");
    const Meaning *meanings = chart_meanings(chart, cast);
    const char *name = story->scenario.name
                           ? story->scenario.name
                           : formatted(pool, "%u", reading->draft.scenarios.count + 1);
    Ids branches = {0}, path = {0};
    Scribe scribe = {.pool = pool, .cast = cast, .lanes = keys_new(pool, 1)};
    for (Id i = 0; i < count; i++) {
        scribe.scenario = story->scenario;
        scribe.scenario.name = count > 1 ? formatted(pool, "%s, path %u", name, i + 1) : name;
        scribe.sent = NONE;
        keys_clear(&scribe.lanes);
        walk(chart, &branches, &path);
        EACH (at, path)
            add_event(&scribe, &chart->events.items[*at], &meanings[*at]);
        PUSH(pool, reading->draft.scenarios, scribe.scenario);
        turn(chart, &branches);
        job_poll(pool);
    }
}
