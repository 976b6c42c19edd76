#include "cli/output.h"

static lacuna_result *ask(const Invocation *invocation, const lacuna_problem *problem,
                          lacuna_error **error) {
    return lacuna_check(problem, invocation->options, error);
}

static lacuna_status run(const Invocation *invocation) {
    return run_question(invocation, ask);
}

static const Flag FLAGS[] = {FLAG_JSON, FLAG_REPORT, FLAG_NONBLOCKING, FLAGS_LIMITS, {0}};

const Command check_command = {.name = "check",
                               .operands = "FILE",
                               .fewest_operands = 1,
                               .most_operands = 1,
                               .summary =
                                   "Check the automata as they stand, and show each violation",
                               .example = "lacuna check completed.json",
                               .flags = FLAGS,
                               .run = run};
