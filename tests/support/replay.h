/* Replays a counterexample on the oracle's own product. */
#ifndef TESTS_SUPPORT_REPLAY_H
#define TESTS_SUPPORT_REPLAY_H

#include "harness.h"

/* Fails the test unless this entry of a result's "violations" is a run of the problem that
 * violates the requirement that it names. Returns that requirement. */
OracleVerdict replay_violation(const Tiny *tiny, const json_t *violation);

#endif
