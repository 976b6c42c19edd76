/* The core format. */
#ifndef LACUNA_READ_JSON_H
#define LACUNA_READ_JSON_H

#include "model/draft.h"

/* The text must end in a zero byte, which `size` does not count. */
Draft *read_json(Pool *pool, const char *text, size_t size, const char *file);

#endif
