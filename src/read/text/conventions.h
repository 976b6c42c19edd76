/* What a block means beyond what it says, as the language's first users know it. */
#ifndef LACUNA_READ_TEXT_CONVENTIONS_H
#define LACUNA_READ_TEXT_CONVENTIONS_H

#include "read/text/parser.h"

/* `lists` says, by Mark, which lists of states the block has. */
void apply_conventions(Pool *pool, BlockKind kind, const bool *lists, DraftAutomaton *automaton);

#endif
