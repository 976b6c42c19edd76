/* Fair cycles through one automaton's accepting states.
 *
 * A vertex is a node of the product and a state of the automaton, for those states that lie on an
 * accepting cycle of the automaton itself. A component is fair unless it starves a fair
 * transition; one that starves a strongly fair transition may still hold a fair component among
 * the vertices that do not enable it (Emerson and Lei, 1987). */
#ifndef LACUNA_CHECK_LIVENESS_H
#define LACUNA_CHECK_LIVENESS_H

#include "check/product.h"

typedef struct Vertex {
    Id node, state;
} Vertex;

/* Sets of vertices, end to end. */
typedef struct VertexSets {
    Ids vertices, ends;
} VertexSets;

typedef struct Tally {
    Id taken_in, enabled_in;  /* labels of components, plus one */
    Id last_vertex, vertices; /* that enable it in that component */
} Tally;

/* One liveness requirement, as it is judged on one product. */
typedef struct Claim {
    Id requirement, automaton;
    Id position; /* in the observer; NONE for an environment automaton */
    Ids port_of; /* by message */
    Ids region;  /* by state: its accepting component of the automaton, or NONE */
} Claim;

/* The graph of the claim at hand. It is as large as the product, so all claims use the same one. */
typedef struct Liveness {
    Pool *pool;
    const Product *product;
    Claim claim;

    VECTOR(Vertex) vertices; /* in order of their nodes */
    Ids first_vertex;        /* by node */
    Graph graph;

    Components components;
    VertexSets pending;
    Tally *tallies; /* by fair transition */
} Liveness;

Claim claim_new(Pool *pool, const Product *product, Id requirement);
Liveness liveness_new(Pool *pool, const System *system);
/* Builds the graph over the nodes that have been expanded. */
void liveness_build(Liveness *liveness, const Product *product, const Claim *claim);

/* Replaces `found` with up to `most` fair accepting components. */
void liveness_search(Liveness *liveness, Id most, VertexSets *found);

/* Whether the component is a trap: all accepting, and able to follow every step of the system. */
bool liveness_is_trap(Liveness *liveness, Ids component);

static inline bool liveness_accepts(const Liveness *liveness, Id vertex) {
    return state_is(liveness->product->system->machines[liveness->claim.automaton].automaton,
                    liveness->vertices.items[vertex].state, MARK_ACCEPTING);
}

/* The vertex, or NONE. */
Id liveness_vertex(const Liveness *liveness, Id node, Id state);

static inline Ids vertex_set_at(const VertexSets *sets, Id index) {
    Id first = index ? sets->ends.items[index - 1] : 0;
    return (Ids){.items = sets->vertices.items + first, .count = sets->ends.items[index] - first};
}

#endif
