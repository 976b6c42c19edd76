/* The reachable product of the system and one observer, explored breadth first. A node is a packed
 * global state; node 0 is the initial one. */
#ifndef LACUNA_CHECK_PRODUCT_H
#define LACUNA_CHECK_PRODUCT_H

#include "check/graph.h"
#include "check/observer.h"

/* A cell of a list of fair transitions; cell 0 ends a list, and cell f holds f alone. */
typedef struct FairCell {
    Id fair, next;
} FairCell;

/* A message's parties, laid out for the inner loop. */
typedef struct Hop {
    const Span *rows; /* starts at the party's port */
    Id automaton, ports;
    Field field;
} Hop;

typedef struct Product {
    Pool *pool;
    const System *system;
    const Observer *observer;
    Field watch; /* of the observer's state */

    Keys states;
    Ids parents;
    Id expanded;      /* the nodes below this have been expanded or passed over */
    Ids passed_over;  /* have no edges in the graph, whatever their steps */
    bool keeps_graph; /* else only states and parents are stored */
    Graph graph;      /* on the expanded nodes */
    VECTOR(FairCell) fair_cells;

    /* Of the node that was expanded last. */
    Edges steps;
    Ids refused; /* messages that were offered and could not fire */

    Hop *hops;
    Span *hops_of; /* by message */
    Id *locals;
    Word *source;
    VECTOR(Word) successors;
} Product;

void product_init(Product *product, Pool *pool, const System *system, const Observer *observer,
                  bool keeps_graph);
/* Forgets all but the initial node. */
void product_restart(Product *product);
/* Expands the next node. */
void product_expand(Product *product);
void product_pass_over(Product *product);

/* A message that leads to the node from its parent. */
Id product_arrival(const Product *product, Id node);

static inline const Word *product_state(const Product *product, Id node) {
    return keys_at(&product->states, node);
}

static inline Id product_local(const Product *product, Id node, Id automaton) {
    return local_state(product->system, automaton, product_state(product, node));
}

static inline Id product_watch(const Product *product, Id node) {
    return field_get(product->watch, product_state(product, node));
}

#endif
