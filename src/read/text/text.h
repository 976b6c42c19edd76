/* The text language: that of Stergiou and Tripakis's tool for protocol completion, extended. */
#ifndef LACUNA_READ_TEXT_TEXT_H
#define LACUNA_READ_TEXT_TEXT_H

#include "read/reading.h"

void read_text(Reading *reading, Source *source);

#endif
