#ifndef LACUNA_ENGINE_BDD_REFUTE_H
#define LACUNA_ENGINE_BDD_REFUTE_H

#include "engine/bdd/symbolic.h"

/* Takes every completion that has a violation out of the candidates. */
void refute_candidates(Symbolic *symbolic);

#endif
