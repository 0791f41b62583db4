// The options that `ml` and `famrun` share, and the means to read others.
#ifndef FRONTEND_CLI_OPTIONS_H
#define FRONTEND_CLI_OPTIONS_H

#include "jit/jit.h"

typedef enum { USE_JIT, USE_INTERPRETER, USE_SIMULATOR } EngineChoice;

// What --dump may list.
typedef enum {
    LIST_AST,
    LIST_TYPES,
    LIST_MATCH,
    LIST_FAM,
    LIST_TRACE,
    LIST_IR,
    LIST_VAX,
    LIST_HOST,
    LISTING_COUNT
} Listing;

typedef struct {
    MachineOptions machine;
    EngineChoice engine;
    uint32_t jit_threshold; // zero for the default
    bool stats, perf_map, vax_stress, profile;
    const char *stacks_file; // for the profiler; or NULL
    bool listings[LISTING_COUNT];
    SimhOptions simh; // zeros for the defaults
} RunOptions;

typedef struct {
    const char *program;
    const char *usage; // the start of --help, with the command's own options
    char **next;       // the argument being read; the last is followed by NULL
} CommandLine;

// Ends the process.
_Noreturn void usage_error(const CommandLine *line, const char *format, ...) PRINTF_LIKE(2, 3);

// Whether an option is next. Takes a `--`, which ends them.
bool at_option(CommandLine *line);
// Takes `NAME=VALUE` or `NAME VALUE` if that is next, and returns the value; otherwise NULL.
const char *take_value(CommandLine *line, const char *name);
bool take_flag(CommandLine *line, const char *name);
// Takes the next option, which must be a shared one. --help and --version end the process.
void take_run_option(CommandLine *line, RunOptions *options);

#endif
