/* Pictures in Graphviz's language. State s of automaton a is the node "a<a>s<s>". */
#ifndef LACUNA_WRITE_DOT_H
#define LACUNA_WRITE_DOT_H

#include "base/text.h"
#include "model/problem.h"

/* Every automaton, each in a frame. */
void write_dot(Text *text, const Problem *problem);
/* One automaton, with no frame or title. */
void write_dot_automaton(Text *text, const Problem *problem, Id automaton);
/* Who sends what to whom. Monitors are left out. */
void write_dot_architecture(Text *text, const Problem *problem);

#endif
