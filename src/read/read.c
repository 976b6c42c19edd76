#include "read/read.h"

#include "base/file.h"
#include "base/job.h"
#include "model/limits.h"
#include "read/json.h"

#include <string.h>

static void apply_overrides(Draft *draft, const Options *options) {
    if (options->nonblocking != OVERRIDE_NOTHING)
        draft->nonblocking = (Nonblocking)(options->nonblocking - OVERRIDE_NONE);
}

Problem *read_problem(Pool *pool, const char *text, size_t size, const char *file) {
    Pool *scratch = pool_child(pool);
    if (size > MOST_FILE_BYTES)
        fail(pool, place_of_file(scratch, file), "the text is larger than the limit of %d MiB",
             MOST_FILE_BYTES >> 20);
    Text copy = text_new(scratch);
    text_bytes(&copy, text, size);
    Draft *draft = read_json(scratch, text_string(&copy), size, file);
    apply_overrides(draft, pool_job(pool)->options);
    Problem *problem = problem_build(pool, draft);
    pool_free(scratch);
    return problem;
}

Problem *read_problem_file(Pool *pool, const char *path) {
    Text text = file_read(pool, path, MOST_FILE_BYTES, NULL);
    Problem *problem =
        read_problem(pool, text.bytes, text.size, strcmp(path, "-") == 0 ? "<stdin>" : path);
    pool_release(text.bytes);
    return problem;
}
