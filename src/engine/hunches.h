/* A hunch: each output that the designer declared is meant to be sent.
 *
 * Refuting a protocol that ignores one of its messages, such as the alternating-bit protocol with
 * one acknowledgement, takes longer than finding the real one. So the solver assumes, for most of
 * its time, that each process can come to each of its outputs. Assumptions exclude nothing: a
 * verdict of "unrealizable" comes only from a call without any. */
#ifndef LACUNA_ENGINE_HUNCHES_H
#define LACUNA_ENGINE_HUNCHES_H

#include "engine/cegar.h"

/* One literal for each output that no given transition sends. */
Ints hunches_new(Cegar *cegar);

/* As cegar_round, under the hunches or not as their share of the work demands. A hunch that proves
 * wrong is dropped, so ROUND_EXHAUSTED means that no completion is left at all. */
Round round_with_hunches(Cegar *cegar, Ints *hunches);

#endif
