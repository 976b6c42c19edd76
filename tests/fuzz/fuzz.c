/* The libFuzzer targets. Each wraps its input so that it reaches one parser. Besides not crashing,
 * whatever is accepted must read back the same from the text language and from JSON. */
#include "base/job.h"
#include "read/read.h"
#include "write/problem_json.h"
#include "write/problem_text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SYSTEM                                                                                     \
    "process A { inputs [b', t] outputs [a, go] initial idle }\n"                                  \
    "process B { inputs [a', t] outputs [b] initial idle }\n"                                      \
    "channel ab { messages [a] lossy } channel ba { messages [b] }\n"                              \
    "environment timer { outputs [t] initial on on t! on }\n"

typedef struct Target {
    const char *name, *before, *after;
} Target;

static const Target TARGETS[] = {{"json", "", ""},
                                 {"text", "", ""},
                                 {"ltl", SYSTEM "ltl {", "\n}"},
                                 {"mermaid", SYSTEM "scenario {", "\n}"},
                                 {"plantuml", SYSTEM "scenario {", "\n}"},
                                 {"mscgen", SYSTEM "scenario {", "\n}"}};

static const Target *target;

typedef struct Trial {
    Pool *pool;
    const char *bytes;
    size_t size;
    bool was_accepted;
} Trial;

static Problem *read_text_of(Text *text) {
    return read_problem(text->pool, text_string(text), text->size, "no such folder/input");
}

static void read_and_compare(void *data) {
    Trial *trial = data;
    Text input = text_new(trial->pool), as_json = input, as_text = input;
    text_add(&input, target->before);
    text_bytes(&input, trial->bytes, trial->size);
    text_add(&input, target->after);
    const Problem *problem = read_text_of(&input);
    trial->was_accepted = true;
    write_problem_json(&as_json, problem);
    write_problem_text(&as_text, problem);
    Text *forms[] = {&as_json, &as_text};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Text again = text_new(trial->pool);
        write_problem_json(&again, read_text_of(forms[i]));
        if (strcmp(text_string(&again), text_string(&as_json)) != 0)
            fail(trial->pool, NULL, "%s\nreads back as\n%s", forms[i]->bytes, again.bytes);
    }
}

int LLVMFuzzerInitialize(const int *argc, char ***argv) {
    (void)argc;
    for (size_t i = 0; i < COUNT_OF(TARGETS); i++)
        if (strcmp(basename((*argv)[0]), TARGETS[i].name) == 0)
            target = &TARGETS[i];
    if (!target)
        abort();
    return 0;
}

/* Paths start from a folder that does not exist, so only an absolute one could reach a file. */
static bool may_name_a_file(const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        size_t next = i + 1;
        while (bytes[i] == '"' && next < size && (bytes[next] == '\\' || !bytes[next]))
            next++;
        if (bytes[i] == '"' && next < size && bytes[next] == '/')
            return true;
    }
    return memmem(bytes, size, "u002", 4) != NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (may_name_a_file(bytes, size))
        return 0;
    /* A few words can ask for a large channel, which is legal but would slow the search. */
    const Options options = {.time_limit = 0.25};
    Job job;
    Trial trial = {job_start(&job, &options), (const char *)bytes, size, false};
    if (attempt(trial.pool, read_and_compare, &trial) == OUTCOME_FAILED && trial.was_accepted) {
        (void)fprintf(stderr, "%s\n", job.message);
        abort();
    }
    pool_free(trial.pool);
    return 0;
}
