/* One selector for each transition that could be added, and the clauses that make every model a
 * completion. Each completion is the projection of some model onto the selectors. */
#ifndef LACUNA_ENCODINGS_SELECTORS_H
#define LACUNA_ENCODINGS_SELECTORS_H

#include "model/completion.h"
#include "sat/sat.h"

/* A state and a port that a completion may give a transition. */
typedef struct Slot {
    Id process, state, port;
    int filled;         /* true exactly if one of its selectors is */
    int first_selector; /* one for each target; those of forbidden transitions are false */
} Slot;

typedef struct Selectors {
    const Problem *problem;
    VECTOR(Slot) slots; /* by process, state and port */
    Id **slot_of;       /* by process, then state and port; a copy shares its original's */
    int **is_output;    /* by process, then state; likewise */
} Selectors;

/* Fails if there would be more than MOST_SELECTORS. */
Selectors *selectors_new(Pool *pool, const Problem *problem, Formula *formula);

/* These take any automaton, copies and the environment included. Where no completion has a say,
 * the slot is NULL and the literal is a constant. */
static inline const Slot *slot_at(const Selectors *selectors, Id automaton, Id state, Id port) {
    if (automaton >= selectors->problem->process_count)
        return NULL;
    size_t ports = selectors->problem->automata.items[automaton].alphabet.count;
    Id slot = selectors->slot_of[automaton][state * ports + port];
    return slot == NONE ? NULL : &selectors->slots.items[slot];
}

int literal_of_transition(const Selectors *selectors, Id automaton, Id state, Id port, Id target);
int literal_of_port(const Selectors *selectors, Id automaton, Id state, Id port);
int literal_of_output_state(const Selectors *selectors, Id automaton, Id state);

static inline int slot_selector(const Slot *slot, Id target) {
    return slot->first_selector + (int)target;
}

static inline Id slot_targets(const Selectors *selectors, const Slot *slot) {
    return selectors->problem->automata.items[slot->process].states.count;
}

/* Replaces the completion with that of the solver's model. */
void selectors_decode(Pool *pool, const Selectors *selectors, const Sat *sat,
                      Completion *completion);

/* The process's input-enabledness, which holds whenever `guard` does. */
void encode_input_enabled(Formula *formula, const Selectors *selectors, Id process, int guard);

#endif
