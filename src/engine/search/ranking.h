#ifndef LACUNA_ENGINE_SEARCH_RANKING_H
#define LACUNA_ENGINE_SEARCH_RANKING_H

#include "base/random.h"
#include "engine/search/node.h"

/* Puts the most promising choice first. */
void rank_choices(const Node *node, Random *random, Choice *choices, Id count);

#endif
