// --profile and --profile-stacks: the timer, and where the results go.
#ifndef FRONTEND_CLI_PROFILE_H
#define FRONTEND_CLI_PROFILE_H

#include "frontend/cli/options.h"

#include <time.h>

typedef struct {
    Machine *machine; // NULL unless it is being sampled
    timer_t timer;
    pid_t owner; // a forked child has no timer, and reports nothing
    bool prints_tables;
    FILE *stacks;
} Sampling;

// Does nothing unless the options ask. Ends the process if that cannot be done.
void sampling_start(Sampling *sampling, Machine *machine, const RunOptions *options,
                    const CommandLine *line);
void sampling_finish(Sampling *sampling);

#endif
