/* The reachable states and steps of a tiny problem. */
#ifndef TESTS_SUPPORT_ORACLE_GRAPH_H
#define TESTS_SUPPORT_ORACLE_GRAPH_H

#include "tiny.h"

#include <stdint.h>

enum { ORACLE_NODES = 400, ORACLE_STEPS = 8000, ORACLE_FAIR = 64 };

/* A set of fair transitions; the graph numbers them as it meets them. */
typedef uint64_t FairSet;

typedef struct OracleNode {
    int states[TINY_SYSTEM];
    int first_step, end_step;
    TinySet offered, firing; /* messages */
    FairSet enabled;
} OracleNode;

typedef struct OracleStep {
    int source, message, target;
    FairSet taken;
} OracleStep;

/* The initial node is 0. */
typedef struct OracleGraph {
    const Tiny *tiny;
    int node_count, step_count, fair_count;
    FairSet strong;
    int fair_keys[ORACLE_FAIR];
    OracleNode nodes[ORACLE_NODES];
    OracleStep steps[ORACLE_STEPS];
} OracleGraph;

void oracle_explore(OracleGraph *graph, const Tiny *tiny);

bool oracle_is_output_state(const Tiny *tiny, int automaton, int state);
/* Whether there are processes and all are in final states. */
bool oracle_is_finished(const OracleGraph *graph, int node);
/* The messages that are blocked at the node, in the sense that the problem asks for. */
TinySet oracle_blocked(const OracleGraph *graph, int node);
/* The states that a monitor may go to. */
TinySet oracle_follow(const Tiny *tiny, int monitor, int state, int message);

#endif
