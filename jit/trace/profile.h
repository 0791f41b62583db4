// The trace recorder.
//
// Tracing a function plants a probe on each of its steps. The probes record the steps that really
// run and the functions that each call reaches, and spread into those callees. A step keeps its
// probe until it has run, so whatever the interpreter does after an exit from compiled code is
// recorded too. All the traces through a function merge in its one Profile, which is why a region
// grows with the program and not with the number of paths.
#ifndef JIT_TRACE_PROFILE_H
#define JIT_TRACE_PROFILE_H

#include "fam/loader.h"
#include "lib/base/bitset.h"

enum { MAX_CALLEES = 4 };

typedef struct Region Region;

typedef struct {
    Profile *profile;
    uint32_t count;
} Callee;

// What is known of one step.
typedef struct {
    Profile *profile;
    uint32_t count; // of its runs while the recording lasted; at least one if it ever ran

    Callee callees[MAX_CALLEES]; // of a step that applies a closure
    uint32_t other_calls;        // to functions beyond those

    // Lessons from exits that became hot.
    uint8_t caution;           // the Generality that the step must have
    uint8_t hoisting_failures; // of the checks of integers ahead of the loop that starts here

    // If a region can start here, at the function's entry or a loop's head.
    bool has_waited; // for a trace
    uint8_t compilations;
    Region *region;
} Site;

struct Profile {
    Function *function; // NULL once that has been freed
    Arena arena;
    Site *sites; // NULL until traced
    uint32_t recorded_steps;
    uint32_t probe_budget;

    uint32_t *loop_ends; // see jit/trace/flow.h

    // The JIT's: where VAX code calls this function, and the regions that contain its code.
    Address gate;
    VECTOR(Region *) dependents;
};

typedef struct {
    const Machine *machine;
    Base base;
    VECTOR(Profile *) profiles;
    uint64_t probe_hits;
} Recorder;

Profile *profile_of(Recorder *recorder, Function *function);
// The function must be lowered. False if it is too large to be worth compiling.
bool start_tracing(Recorder *recorder, Profile *profile);
void record_step(Recorder *recorder, Cursor cursor);
// Notes the function of the closure that the step is about to apply, if it applies one.
void record_callee(Recorder *recorder, Site *site, Cursor cursor);
void forget_profile(Profile *profile);
void recorder_free(Recorder *recorder);

// The slot of the closure that a step examines or applies, or zero.
Slot closure_slot(const Step *step);

// The address of the function that a step calls by name, or zero.
static inline Address called_function(const Step *step) {
    return (Address)(step->kind == STEP_Call ? step->d : step->kind == STEP_TailCall ? step->c : 0);
}

#endif
