/* What may be added to a skeleton, and what comes of adding it. */
#ifndef LACUNA_MODEL_COMPLETION_H
#define LACUNA_MODEL_COMPLETION_H

#include "model/problem.h"

/* A transition added to a process that is no copy, and so to its copies too. */
typedef struct Addition {
    Id process, source, port, target;
} Addition;

typedef VECTOR(Addition) Completion;

/* Whether a completion may give the state a transition on the port. */
bool port_is_open(const Automaton *process, Id state, Id port);
bool addition_is_allowed(const Problem *problem, const Addition *addition);
/* Whether each addition is allowed, and together they leave the processes deterministic. */
bool completion_is_legal(Pool *pool, const Problem *problem, const Completion *completion);

/* By process, source and port. */
void completion_sort(Completion *completion);
Completion completion_copy(Pool *pool, const Completion *completion);

/* For each state of the process, whether it is blank: nothing tells it from another blank state
 * with the same marks, so renaming such states turns correct completions into correct ones. */
bool *blank_states(Pool *pool, const Problem *problem, Id process);

/* The problem with the additions among its transitions. */
Problem *problem_completed(Pool *pool, const Problem *problem, const Completion *completion);
/* The problem with more[p] further blank states in each process p that is no copy. */
Problem *problem_grown(Pool *pool, const Problem *problem, const Id *more);

#endif
