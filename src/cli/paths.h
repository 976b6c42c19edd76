/* What the paths on the command line say, and whether they are safe to write. */
#ifndef LACUNA_CLI_PATHS_H
#define LACUNA_CLI_PATHS_H

#include "cli/command.h"

/* The export format that the path's extension names, or NULL. The path may be NULL. */
const char *format_of_path(const char *path);
/* The format for a problem written to this path: "text" or "json". */
const char *problem_format_for(const char *path);

/* Returns false, after telling the user, if an output would replace an input or another output. */
bool outputs_are_safe(const Invocation *invocation);

#endif
