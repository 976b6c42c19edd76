/* What `solve --json` printed for one part of a problem. */
#ifndef LACUNA_READ_PART_RESULT_H
#define LACUNA_READ_PART_RESULT_H

#include "lacuna.h"
#include "model/completion.h"

enum { MOST_PARTS = 10000 };

typedef struct PartResult {
    Part part; /* its count is 0 if the run ended before it had read its part */
    lacuna_status status;
    Completion completion; /* of the whole problem; not yet checked */
    double seconds;
} PartResult;

/* A file that is empty, as a killed run leaves it, counts as "unknown". Fails if the part is not
 * one of the problem with this fingerprint. */
PartResult read_part_result(Pool *pool, const Problem *whole, const char *fingerprint,
                            const char *path);

#endif
