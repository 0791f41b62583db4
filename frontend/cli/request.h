// What the command line of `ml` asks for.
#ifndef FRONTEND_CLI_REQUEST_H
#define FRONTEND_CLI_REQUEST_H

#include "frontend/cli/options.h"
#include "frontend/dialects/dialect.h"
#include "frontend/projects/paths.h"

typedef struct {
    RunOptions run;
    const Dialect *dialect;
    const char *file, *text, *output;
    bool stays, compiles, only_checks, is_strict, makes_executable;
    Arena arena;
    const PathVariables *variables;
    bool may_be_default;                // as in SessionOptions
    bool has_word32;                    // likewise
    uint32_t warnings_given;            // likewise
    VECTOR(const char *) earlier_files; // compiled before `file`, as if it used them
} Request;

// A script's own arguments are left on the line. Ends the process on bad usage.
Request read_request(CommandLine *line, int argc, char **argv);
// Frees it, and passes the status on.
int finish_request(Request *request, int status);

#endif
