/* tiny SEED [COUNT]: random problems and the oracle's facts on them, one JSON object a line. */
#include "tests/support/oracle.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>

static json_t *violated_kinds(const Tiny *tiny) {
    static const char *const KINDS[] = {"blocking", "deadlock", "input_enabled", "liveness",
                                        "safety"};
    OracleVerdict verdict = oracle_check(tiny);
    json_t *kinds = json_array();
    for (size_t i = 0; i < sizeof KINDS / sizeof *KINDS; i++)
        if (oracle_violates(&verdict, KINDS[i]))
            json_array_append_new(kinds, json_string(KINDS[i]));
    return kinds;
}

static void print_case(unsigned seed) {
    Tiny tiny = tiny_generate(seed);
    OracleFacts facts = oracle_facts(&tiny);
    char *text = tiny_json(&tiny);
    json_t *line = json_pack(
        "{sI ss so so ss sI sI sI so}", "seed", (json_int_t)seed, "family", tiny.family, "problem",
        json_loads(text, 0, NULL), "violations", violated_kinds(&tiny), "status",
        facts.count ? "solved" : "unrealizable", "completions", (json_int_t)facts.completions,
        "count", (json_int_t)facts.count, "different", (json_int_t)facts.different, "fewest",
        facts.count ? json_integer(facts.fewest) : json_null());
    json_dumpf(line, stdout, 0);
    putchar('\n');
    json_decref(line);
    free(text);
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 3) {
        fputs("usage: tiny SEED [COUNT]\n", stderr);
        return 2;
    }
    unsigned long first = strtoul(argv[1], NULL, 10);
    unsigned long count = argc == 3 ? strtoul(argv[2], NULL, 10) : 1;
    for (unsigned long seed = first; seed < first + count; seed++)
        print_case((unsigned)seed);
    return 0;
}
