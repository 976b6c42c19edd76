/* From the user's bytes, in any input format, to a problem. */
#ifndef LACUNA_READ_READ_H
#define LACUNA_READ_READ_H

#include "model/problem.h"

Problem *read_problem_file(Pool *pool, const char *path);
/* The text need not end in a zero byte. */
Problem *read_problem(Pool *pool, const char *text, size_t size, const char *file);

#endif
