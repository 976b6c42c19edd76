/* Büchi automata over a formula's letters: one for each atom, and a last one for a step in which
 * none of them occurs. */
#ifndef LACUNA_READ_LTL_BUCHI_H
#define LACUNA_READ_LTL_BUCHI_H

#include "base/keys.h"
#include "base/vector.h"

/* Its initial state is 0. */
typedef struct Buchi {
    Id letters;
    VECTOR(bool) accepting; /* by state */
    VECTOR(Ids) rows;       /* the targets, sorted, by state and letter */
} Buchi;

static inline Id buchi_size(const Buchi *automaton) {
    return automaton->accepting.count;
}

static inline Ids buchi_row(const Buchi *automaton, Id state, Id letter) {
    return automaton->rows.items[(size_t)state * automaton->letters + letter];
}

/* Appends the next row, taking over the targets. */
void buchi_add_row(Pool *pool, Buchi *automaton, Ids targets);

bool buchi_only_loops(const Buchi *automaton, Id state, Id letter);
/* Whether the state accepts and loops on every letter, so that whatever follows is accepted. */
bool buchi_is_sink(const Buchi *automaton, Id state);

/* By state: whether it accepts some word. Unless `letter` is NONE, only that letter may be used. */
const bool *buchi_live_states(Pool *pool, const Buchi *automaton, Id letter);

/* The same language, without dead states and with bisimilar ones merged. */
Buchi buchi_reduce(Pool *pool, const Buchi *automaton);

/* Numbers sequences: equal ones, built from NONE, get equal numbers. */
static inline Id sequence_extend(Keys *sequences, Id sequence, Id item) {
    return keys_intern(sequences, &(Word){key_of_pair(sequence, item)});
}

#endif
