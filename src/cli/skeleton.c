#include "cli/output.h"

static lacuna_status run(const Invocation *invocation) {
    bool as_json = flag_value(invocation, "json") || flag_value(invocation, "output");
    return run_export(invocation, as_json ? "json" : "summary");
}

static const Flag FLAGS[] = {{"json", NULL, FOR_COMMAND, "print the problem in the core format"},
                             FLAG_OUTPUT("write the problem in the core format"),
                             FLAG_NONBLOCKING,
                             {0}};

const Command skeleton_command = {.name = "skeleton",
                                  .operands = "FILE",
                                  .fewest_operands = 1,
                                  .most_operands = 1,
                                  .summary = "Show the state machines that the scenarios fold into",
                                  .example = "lacuna skeleton examples/abp.json",
                                  .flags = FLAGS,
                                  .run = run};
