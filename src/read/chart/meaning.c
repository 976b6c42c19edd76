/* A participant that is no automaton is a bystander, such as a user. It may stand at the end of an
 * arrow that no process should be at, so that a misspelt process is never taken for one. */
#include "read/chart/meaning.h"

#include "base/job.h"
#include "model/lookalike.h"

typedef struct Resolver {
    Pool *pool;
    const Chart *chart;
    const Cast *cast;
    Ids automata; /* by participant; NONE for a bystander */
} Resolver;

static const char *automaton_name(const Resolver *resolver, Id automaton) {
    return quoted(resolver->pool, resolver->cast->automata.list.items[automaton]);
}

static _Noreturn void fail_on_stranger(const Resolver *resolver, Id participant, const Place *place,
                                       const char *reason) {
    Pool *pool = resolver->pool;
    const Participant *stranger = &resolver->chart->participants.items[participant];
    const char *name =
        stranger->caption && *stranger->caption ? stranger->caption : stranger->name.text;
    fail(pool, place, "%sthere is no automaton %s%s", reason, quoted(pool, name),
         names_hint(pool, &resolver->cast->automata, name));
}

static void find_automata(Resolver *resolver) {
    const Names *names = &resolver->cast->automata;
    EACH (participant, resolver->chart->participants) {
        Id named = names_find(names, participant->name.text);
        Id captioned = participant->caption ? names_find(names, participant->caption) : NONE;
        if (named != NONE && captioned != NONE && named != captioned)
            fail(resolver->pool, participant->name.place,
                 "this participant could be %s or %s; give it one of the names",
                 automaton_name(resolver, named), automaton_name(resolver, captioned));
        PUSH(resolver->pool, resolver->automata, named != NONE ? named : captioned);
    }
}

static Id automaton_of(const Resolver *resolver, Id participant) {
    return participant == NONE ? NONE : resolver->automata.items[participant];
}

/* A process that reads the message, as it is or from a channel; or NONE. */
static Id reading_process(const Cast *cast, Id message, bool directly) {
    EACH (reader, cast->readers[message])
        if (cast_is_process(cast, *reader))
            return *reader;
    for (Id i = 0; !directly && i < cast->relayed_as[message].count; i++) {
        Id reader = reading_process(cast, cast->relayed_as[message].items[i], true);
        if (reader != NONE)
            return reader;
    }
    return NONE;
}

static void check_bystanders(const Resolver *resolver, const ChartEvent *arrow, Id message) {
    const Cast *cast = resolver->cast;
    const char *text = quoted(resolver->pool, arrow->text.text);
    Id sender = cast_sender(cast, message), reader = reading_process(cast, message, false);
    if (!cast_is_process(cast, sender))
        sender = cast_sender(cast, cast->relayed_from.items[message]);
    if (arrow->from != NONE && automaton_of(resolver, arrow->from) == NONE &&
        cast_is_process(cast, sender))
        fail_on_stranger(resolver, arrow->from, arrow->text.place,
                         formatted(resolver->pool, "%s comes from %s, and ", text,
                                   automaton_name(resolver, sender)));
    if (arrow->to != NONE && automaton_of(resolver, arrow->to) == NONE && reader != NONE)
        fail_on_stranger(resolver, arrow->to, arrow->text.place,
                         formatted(resolver->pool, "%s goes to %s, and ", text,
                                   automaton_name(resolver, reader)));
}

/* An arrow may be labelled with what goes into a channel or with what comes out. */
static Id sent_as(const Resolver *resolver, Id sender, Id message, const ChartEvent *arrow) {
    const Cast *cast = resolver->cast;
    if (cast_sender(cast, message) == sender)
        return message;
    if (cast_sender(cast, cast->relayed_from.items[message]) == sender)
        return cast->relayed_from.items[message];
    EACH (relayed, cast->relayed_as[message])
        if (cast_sender(cast, *relayed) == sender)
            return *relayed;
    fail(resolver->pool, arrow->text.place, "%s does not send %s; %s does",
         automaton_name(resolver, sender), quoted(resolver->pool, arrow->text.text),
         automaton_name(resolver, cast_sender(cast, message)));
}

static Id received_as(const Resolver *resolver, Id reader, Id message, const ChartEvent *arrow) {
    Pool *pool = resolver->pool;
    const Cast *cast = resolver->cast;
    Id received = cast_reads(cast, reader, message) ? message : NONE;
    EACH (relayed, cast->relayed_as[message]) {
        if (!cast_reads(cast, reader, *relayed))
            continue;
        if (received != NONE && received != message)
            fail(pool, arrow->text.place,
                 "%s reaches %s through two channels; label the arrow with what arrives",
                 quoted(pool, arrow->text.text), automaton_name(resolver, reader));
        received = received == NONE ? *relayed : received;
    }
    if (received == NONE)
        fail(pool, arrow->text.place, "%s does not read %s, directly or from a channel",
             automaton_name(resolver, reader), quoted(pool, arrow->text.text));
    return received;
}

static Meaning resolve_arrow(const Resolver *resolver, const ChartEvent *arrow) {
    const Cast *cast = resolver->cast;
    Id message = cast_message(resolver->pool, cast, arrow->text);
    Meaning meaning = {automaton_of(resolver, arrow->from), NONE, automaton_of(resolver, arrow->to),
                       NONE, NONE};
    if ((meaning.sender == NONE && arrow->from != NONE) ||
        (meaning.reader == NONE && arrow->to != NONE))
        check_bystanders(resolver, arrow, message);
    if (meaning.sender ==
        meaning.reader) /* an arrow to itself is one step: an output, or an input */
        *(cast_sender(cast, message) == meaning.sender ? &meaning.reader : &meaning.sender) = NONE;
    if (meaning.sender != NONE) {
        meaning.sent = sent_as(resolver, meaning.sender, message, arrow);
        message = cast->relayed_from.items[message] == meaning.sent ? message : meaning.sent;
    }
    if (meaning.reader == NONE)
        return meaning;
    Id received = received_as(resolver, meaning.reader, message, arrow);
    bool is_carried = cast->relayed_from.items[received] != NONE;
    if (arrow->is_lost && !is_carried && cast_is_process(cast, meaning.reader))
        fail(resolver->pool, arrow->text.place,
             "%s cannot be lost, since it goes to %s directly; declare a lossy channel for it",
             quoted(resolver->pool, arrow->text.text), automaton_name(resolver, meaning.reader));
    meaning.carrier = is_carried && received != meaning.sent ? cast_sender(cast, received) : NONE;
    meaning.received = arrow->is_lost ? NONE : received;
    return meaning;
}

static Meaning resolve_note(const Resolver *resolver, const ChartEvent *note) {
    Id automaton = automaton_of(resolver, note->from);
    if (automaton == NONE)
        fail_on_stranger(resolver, note->from, note->text.place, "a note labels a state, and ");
    if (!cast_is_process(resolver->cast, automaton))
        warn(resolver->pool, note->text.place,
             "%s is part of the environment, whose states are fixed, so this note has no effect",
             automaton_name(resolver, automaton));
    return (Meaning){automaton, NONE, NONE, NONE, NONE};
}

const Meaning *chart_meanings(const Chart *chart, const Cast *cast) {
    Resolver resolver = {.pool = chart->pool, .chart = chart, .cast = cast};
    find_automata(&resolver);
    Meaning *meanings = NEW_ARRAY(chart->pool, Meaning, chart->events.count);
    for (Id i = 0; i < chart->events.count; i++) {
        const ChartEvent *event = &chart->events.items[i];
        if (event->kind == EVENT_ARROW)
            meanings[i] = resolve_arrow(&resolver, event);
        else if (event->kind == EVENT_NOTE)
            meanings[i] = resolve_note(&resolver, event);
        job_poll_at(chart->pool, i);
    }
    return meanings;
}
