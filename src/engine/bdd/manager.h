/* BuDDy, by Jørn Lind-Nielsen, made safe to use inside a job.
 *
 * BuDDy has one manager for the whole process, so jobs take turns. Its errors and the job's limits
 * unwind out of it, after which it is only ever shut down. */
#ifndef LACUNA_ENGINE_BDD_MANAGER_H
#define LACUNA_ENGINE_BDD_MANAGER_H

#include "base/pool.h"

#include <bdd.h>

typedef struct Manager Manager;

/* Waits for its turn, which lasts until the pool is freed. */
Manager *manager_open(Pool *pool, size_t variables);

/* For all that a task reads or writes: it may outlive the job. */
Pool *manager_pool(const Manager *manager);

/* Runs the task on a thread of its own. One operation of BuDDy can take minutes and cannot be
 * interrupted, so at a limit the job stops and leaves the thread to wind up by itself. */
void manager_run(Manager *manager, void (*task)(void *), void *data);

/* The nodes made so far. */
double manager_nodes(const Manager *manager);

/* Any operation may collect a diagram that is not held, even one of its own operands. So each
 * result is held at once, or assigned to a variable whose old value is dropped. Constants and
 * single variables need no holding. */

static inline BDD hold(BDD diagram) {
    return bdd_addref(diagram);
}

static inline void drop(BDD diagram) {
    bdd_delref(diagram);
}

static inline void assign(BDD *variable, BDD diagram) {
    hold(diagram);
    drop(*variable);
    *variable = diagram;
}

static inline void intersect(BDD *set, BDD other) {
    assign(set, bdd_and(*set, other));
}

static inline void unite(BDD *set, BDD other) {
    assign(set, bdd_or(*set, other));
}

static inline void subtract(BDD *set, BDD other) {
    assign(set, bdd_ite(other, bddfalse, *set));
}

/* These also drop their second operand, which must be held. */

static inline void intersect_and_drop(BDD *set, BDD other) {
    intersect(set, other);
    drop(other);
}

static inline void unite_and_drop(BDD *set, BDD other) {
    unite(set, other);
    drop(other);
}

static inline void subtract_and_drop(BDD *set, BDD other) {
    subtract(set, other);
    drop(other);
}

#endif
