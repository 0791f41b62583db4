// The machine of a whole process: how `ml` and `famrun` start it, interrupt it and end it.
#ifndef FRONTEND_CLI_PROCESS_H
#define FRONTEND_CLI_PROCESS_H

#include "frontend/cli/profile.h"

typedef struct {
    const RunOptions *options;
    Machine *machine;
    Sampling sampling;
    // Source that is in no file, for backtraces and the JIT's listings; or NULL.
    const char *typed_name;
    const Text *typed;
} Process;

// What is left on the command line becomes the arguments of the ML program called `name`. Ends the
// process if there is no memory for a machine.
void process_start(Process *process, const RunOptions *options, const CommandLine *line,
                   const char *name);
// Delivers what output is left, and ends the process.
_Noreturn void process_finish(Process *process, int status);

#endif
