// A trial is one run of compiled code, with the machine as it was before and after: all that SIMH
// needs to make the same run, and to judge how ours ended.
#ifndef JIT_SIMH_TRIAL_H
#define JIT_SIMH_TRIAL_H

#include "jit/state.h"

// The parts of the arena that compiled code can reach.
typedef enum {
    PART_MACHINE, // the Registers
    PART_CODE,
    PART_FIXED,
    PART_REMEMBERED,
    PART_STACK,
    PART_PROMOTED, // from the nursery
    PART_OLD,      // from birth
    PART_NURSERY,
    PART_COUNT
} Part;

typedef struct {
    VaxCpu cpu;
    Area areas[PART_COUNT]; // as much of each as is in use
    Text contents[PART_COUNT];
} MachineState;

// Where SIMH is to stop.
typedef enum { STOP_AT_SERVICE, STOP_AT_REAL, STOP_AT_LIMIT } Stop;

typedef enum {
    TRANSLATION_AGREES,
    TRANSLATION_DIFFERS,
    TRANSLATION_ABSENT,
    TRANSLATION_UNTRIED, // it can be stopped only at a service, and that is beyond the limit
} TranslationVerdict;

typedef struct {
    uint64_t instructions, calls, traps, raises, indexed_operands;
} Tally;

typedef struct {
    MachineState start;
    MachineState end; // the simulator's, before the instruction at which SIMH stops
    Stop stop;
    Tally tally;
    TranslationVerdict translation; // on the state at the service, which may be later than `end`
} Trial;

// Runs at most `limit` instructions from the CPU's state, and then puts the machine back.
void run_trial(Jit *jit, const VaxCpu *cpu, uint64_t limit, Trial *trial);
void free_trial(Trial *trial);

// Writes a script for SIMH's `vax`, and beside it a folder of the files that it loads. On failure,
// appends the reason to `problem`.
bool write_script(const Jit *jit, const Trial *trial, const char *path, const char *title,
                  Text *problem);

static inline bool same_part(const MachineState *a, const MachineState *b, Part part) {
    size_t size = area_size(a->areas[part]);
    return a->areas[part].start == b->areas[part].start && size == area_size(b->areas[part]) &&
           (size == 0 || memcmp(a->contents[part].bytes, b->contents[part].bytes, size) == 0);
}

#endif
