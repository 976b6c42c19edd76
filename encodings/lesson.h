/* What the files that learn each kind of clause share. */
#ifndef LACUNA_ENCODINGS_LESSON_H
#define LACUNA_ENCODINGS_LESSON_H

#include "base/options.h"
#include "encodings/learner.h"
#include "encodings/prospect.h"

/* What has been learnt of the global states of one view. */
typedef struct Atlas {
    const Product *layout;
    Keys states;
    Ints reach;  /* by state: its reach variable, or 0 */
    Keys linked; /* the pairs of a state and a message whose steps are all encoded */
    Ids pending; /* states whose duties are yet to be encoded */
} Atlas;

struct Learner {
    Pool *pool;
    const Options *options;
    const Problem *problem;
    Formula *formula;
    const Selectors *selectors;
    const int *guards;
    Checker *skeleton; /* never run: it lends its tables and the layout of its states */
    Atlas *atlases;    /* by view */

    Keys conjunctions;
    Ints conjunction_literals;

    Prospect prospect;
    Ids messages, nodes, node_marks;
    Id node_mark;
    Ints premise, selectors_used;
};

/* One finding being learnt from. */
typedef struct Lesson {
    Learner *learner;
    const Checker *checker;
    const Finding *finding;
    const Product *product;
    Atlas *atlas;
} Lesson;

static inline int guard_of(const Learner *learner, Id requirement) {
    return learner->guards ? learner->guards[requirement] : TRUE_LITERAL;
}

/* literals.c */

/* A literal that implies that the prospect's message can fire, and may be true whenever it can. */
int firing_literal(Learner *learner, const Prospect *prospect);
/* Whether the candidate gives the party's slot a transition, and which: NONE if not. */
Id candidate_target(const Lesson *lesson, const Slot *slot);
bool candidate_fires(const Lesson *lesson, const Prospect *prospect);
/* Appends the selectors that the step between the two nodes relies on. */
void list_step_selectors(const Lesson *lesson, Id source, Id message, Id target, Ints *selectors);

/* reach.c */

/* Sets the learner's premise: literals that together imply that the node is reached, and that the
 * clauses force to be true under the candidate. */
void state_premise(const Lesson *lesson, Id node);
/* Opens a clause with the negated premise and the requirement's negated guard. */
void open_clause(Learner *learner, Id requirement);
void encode_pending_duties(Learner *learner, Atlas *atlas);

/* duties.c: what a reached state owes, under the learner's premise */

void encode_duty(Learner *learner, const Atlas *atlas, const Word *state, Id requirement);
void encode_all_duties(Learner *learner, const Atlas *atlas, const Word *state);

/* traps.c and cycles.c */

void learn_trap(const Lesson *lesson);
void learn_stuck_offer(const Lesson *lesson);
void learn_cycle(const Lesson *lesson);

#endif
