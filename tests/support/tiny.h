/* Random problems that are small enough for brute force, and use every feature of the format.
 * Nothing here or in the oracle shares code with the library. */
#ifndef TESTS_SUPPORT_TINY_H
#define TESTS_SUPPORT_TINY_H

#include <stdbool.h>

enum { TINY_STATES = 6, TINY_MESSAGES = 8, TINY_SYSTEM = 4, TINY_AUTOMATA = 10 };

/* A set of states, messages or automata: a bit for each. */
typedef unsigned TinySet;

static inline bool tiny_has(TinySet set, int member) {
    return set >> member & 1U;
}

static inline TinySet tiny_only(int member) {
    return 1U << member;
}

/* What an automaton does in one state on one message: sets of target states. */
typedef struct TinyCell {
    TinySet targets, weak, strong, forbidden;
} TinyCell;

/* Of a copy only `original`, `initial`, `inputs`, `outputs` and `stands_for` are set. */
typedef struct TinyAutomaton {
    int original;                  /* its own index, unless it is a copy */
    int stands_for[TINY_MESSAGES]; /* the original's message for each of its own */
    int state_count, extra_count;  /* the last `extra_count` of the states are `extra_states` */
    int initial;
    TinySet inputs, outputs, input_enabled;
    TinySet input_states, output_states, final, error, accepting, accepting_at_end;
    bool fair_outputs, drops_unlisted;
    TinyCell cells[TINY_STATES][TINY_MESSAGES];
} TinyAutomaton;

typedef enum TinyBlocking { TINY_MAY_BLOCK, TINY_STRONG, TINY_WEAK } TinyBlocking;

typedef struct Tiny {
    unsigned seed;
    const char *family;
    int process_count, system_count, count; /* processes, then the environment, then monitors */
    TinyAutomaton automata[TINY_AUTOMATA];
    TinyBlocking nonblocking;
    bool lists_messages;
    TinySet listed_messages;
} Tiny;

/* One seed always gives one problem. */
Tiny tiny_generate(unsigned seed);
/* With this many more extra states in each process; false if they do not fit. */
bool tiny_grow(Tiny *tiny, int extra);

/* The problem in the core format; free it. Automata are named P0, E1, M2 and so on by their index,
 * messages m0, m1, ..., and states s0, s1, ... and then "extra 1", "extra 2", ... */
char *tiny_json(const Tiny *tiny);

typedef struct TinyName {
    char text[24];
} TinyName;

TinyName tiny_automaton_name(const Tiny *tiny, int automaton);
TinyName tiny_state_name(const Tiny *tiny, int automaton, int state);
TinyName tiny_message_name(int message);

/* The number behind a name, or -1. */
int tiny_automaton_named(const Tiny *tiny, const char *name);
int tiny_state_named(const Tiny *tiny, int automaton, const char *name);
int tiny_message_named(const char *name);

/* Where the automaton's states, marks and transitions are: itself, or what it is a copy of. */
static inline const TinyAutomaton *tiny_body(const Tiny *tiny, int automaton) {
    return &tiny->automata[tiny->automata[automaton].original];
}

/* The message must be one of the automaton's own. */
static inline const TinyCell *tiny_cell(const Tiny *tiny, int automaton, int state, int message) {
    return &tiny_body(tiny, automaton)->cells[state][tiny->automata[automaton].stands_for[message]];
}

#endif
