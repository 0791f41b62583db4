// A sampling profiler.
//
// A timer counts ticks, and trips the stack limit. They are charged to the next step that looks:
// under the profiler, every interpreted step does, and compiled code checks the limit and exits at
// the end of each line.
#ifndef FAM_PROFILER_H
#define FAM_PROFILER_H

#include "fam/machine.h"

#include <stdatomic.h>

enum { TICKS_PER_SECOND = 1000 };

typedef struct {
    const char *name;
    uint64_t own, total; // ticks in it, and also in what it calls
    uint64_t last_sample;
} Tally;

typedef struct {
    Table numbers; // from a name's hash to its index plus one
    VECTOR(Tally) all;
} Tallies;

struct Profiler {
    atomic_uint pending, outside; // ticks not yet charged; and those when no ML code was running
    uint64_t samples, ticks;
    Tallies functions, lines, stacks;
    Arena names;
};

// Before any code is loaded.
void profiler_start(Machine *machine);
void profiler_destroy(Profiler *profiler);
// Safe in a signal handler.
void profiler_tick(Machine *machine, unsigned count);

void take_sample(Machine *machine, const Step *step, Value *word);

// The arguments are as for walk_calls.
static inline void offer_sample(Machine *machine, const Step *step, Value *word) {
    if (UNLIKELY(machine->profiler != NULL) && machine->profiler->pending > 0) {
        take_sample(machine, step, word);
    }
}

// Tables of time by function and by line.
void profiler_report(const Profiler *profiler, Text *text);
// A line for each stack: its functions from the outermost, between semicolons, and its ticks.
void profiler_fold_stacks(const Profiler *profiler, Text *text);

#endif
