/* What most commands do: load the first operand, ask, and deliver the answer. Each function that
 * returns a status has told the user of any error. */
#ifndef LACUNA_CLI_OUTPUT_H
#define LACUNA_CLI_OUTPUT_H

#include "cli/command.h"

typedef lacuna_result *Ask(const Invocation *invocation, const lacuna_problem *problem,
                           lacuna_error **error);

/* Prints the result, and honours --json, --trace, --report and -o, which gets the completed
 * problem. */
lacuna_status run_question(const Invocation *invocation, Ask *ask);

/* Prints the result as the flags ask. */
lacuna_status print_result(const Invocation *invocation, const lacuna_result *result);

/* Writes and frees the text; if it is NULL, reports the error. A path of NULL or "-" is standard
 * output. */
lacuna_status deliver(const char *path, char *text, lacuna_error *error);

/* Writes the first operand in the format, to -o or standard output. */
lacuna_status run_export(const Invocation *invocation, const char *format);

/* Writes the page that --report asks for, if it was given. */
lacuna_status write_report(const Invocation *invocation, const lacuna_problem *problem,
                           const char *json);

#endif
