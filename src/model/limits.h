/* The largest problems that are accepted, well above real use. */
#ifndef LACUNA_MODEL_LIMITS_H
#define LACUNA_MODEL_LIMITS_H

enum {
    MOST_FILE_BYTES = 256 << 20,
    MOST_AUTOMATA = 4096,
    MOST_EXTRA_STATES = 10000,
    MOST_STATES = 1000000,   /* in one automaton */
    MOST_ROWS = 1 << 27,     /* states times messages, summed over the automata */
    MOST_SELECTORS = 1 << 24 /* transitions that could be added */
};

#endif
