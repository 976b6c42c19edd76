/* Why a problem has no completion, and what would help. */
#ifndef LACUNA_ENGINE_EXPLAIN_EXPLANATION_H
#define LACUNA_ENGINE_EXPLAIN_EXPLANATION_H

#include "engine/result.h"

/* The step of a scenario that gave a process its transition in one step of a counterexample. */
typedef struct Source {
    Id run_step; /* in the trace and then the loop, from 0 */
    Id process;
    const Scenario *scenario;
    Id lane_step; /* from 0 */
} Source;

/* A violation by the given transitions that no addition can mend. */
typedef struct GivenFailure {
    Id requirement;
    Violation violation;
    VECTOR(Source) sources;
} GivenFailure;

typedef struct Nearest {
    Completion completion;
    Violations violations;
} Nearest;

typedef enum ChangeKind { CHANGE_FAIRNESS, CHANGE_STATES } ChangeKind;

/* A transition of the environment, with the fairness that it needs. */
typedef struct FairTransition {
    Id automaton;
    Transition transition;
} FairTransition;

/* A change to the problem whose effect has been established. */
typedef struct Change {
    ChangeKind kind;
    VECTOR(FairTransition) fair_transitions; /* by automaton */
    Ids fair_outputs;                        /* processes */
    Ids more_states;                         /* by process */
} Change;

typedef VECTOR(Change) Changes;

/* It is valid at every moment, so that a limit leaves what was found until then. */
typedef struct Explanation {
    Ids conflict; /* requirements that cannot hold together */
    bool is_minimal;
    const GivenFailure *given; /* or NULL */
    const Nearest *nearest;    /* or NULL */
    Changes remedies;          /* with any one of them there is a completion */
    Changes ruled_out;         /* there is none even with one of these */
} Explanation;

/* Solves `result->problem`. If it is unrealizable, `result->detail` becomes an Explanation. */
void explain(Result *result);

#endif
