// The machine as its users see it: the top level, famrun and the primitives.
#ifndef FAM_MACHINE_H
#define FAM_MACHINE_H

#include "fam/primitives.h"
#include "fam/step.h"
#include "fam/unit.h"
#include "gc/heap.h"
#include "lib/base/table.h"

#include <stdio.h>

typedef struct JitHooks JitHooks;
typedef struct NativeHold NativeHold;
typedef struct Profiler Profiler;
typedef struct System System;
typedef struct Trails Trails;

typedef struct {
    HeapOptions heap;
    bool plain_steps; // load without superinstructions, as a reference for tests
} MachineOptions;

typedef struct {
    Value identity;
    Value value;
} Exception;

// The strings of one character lie in order, this far apart. No other string has length one, so
// they can be compared as words.
enum { CHARACTER_SIZE = 3 * WORD_SIZE, CHARACTER_COUNT = 256 };

// Of the frame that stands for a continuation: see fam/continuations.h.
typedef struct {
    Step trap, apply, returned, raised;
} FloorSteps;

// The steps through which C and VAX code enter and leave the interpreter.
typedef struct {
    Step trap, apply, halt, fail, halt_failed; // machine_apply, whose frame has the closure in -1
    Step native_call, resume_native;           // the return address of a call from VAX code
    Step barred_call, pass_barrier;            // likewise, of the stack barrier
    Step enter;                                // a tail call, for the JIT to aim
    Step leave;                                // returns slot -1
    Step unwind;
    FloorSteps floor;
} OwnSteps;

// Where ML code has stopped to let C code run: see fam/frames.h.
typedef struct Suspension {
    const Step *step;
    Value *frame; // NULL if no ML code is running
    Value *values;
    size_t count;

    // Of the innermost machine_apply.
    Value *bottom; // its return address
    Value serial;  // a small integer, or zero until a continuation is captured in it
    const struct Suspension *outer;
} Suspension;

struct Machine {
    Base base;
    Heap heap;
    Exception exception; // the last one raised; a root
    Trails *trails;      // where recent ones came from
    Profiler *profiler;  // NULL unless the run is being sampled
    System *system;      // what the primitives keep: streams, arguments, modules
    JitHooks *jit;       // NULL when only interpreting
    bool plain_steps;
    int nesting;        // of machine_apply
    double run_seconds; // spent in it
    double start_seconds;

    Suspension suspension;
    VECTOR(Address) checkpoints; // return addresses that the barrier retreats to; it is at the last
    Value barred_return;
    uint64_t stack_walks;
    Value last_serial;
    NativeHold *native_hold; // NULL unless a continuation may have frames of VAX code

    VECTOR(Value) globals;
    VECTOR(uint32_t) changed_globals; // since the last collection

    // What lives as long as the machine, in the fixed space.
    Owner permanent;
    OwnSteps *own_steps;
    Address characters;
    Table reasons; // the strings of failures, by hash
    Value collect_reason;
    Value throw_identity; // which no handler sees, so no program can raise
    bool forbids_capture; // as the unit that is running does
};

// NULL if the system refuses even a small arena.
Machine *machine_create(const MachineOptions *options);
void machine_destroy(Machine *machine);

// Loads a verified unit, which the machine then owns, and runs its body. These two return NO_VALUE
// if an exception escapes, and may be called from inside a primitive.
Value machine_run(Machine *machine, Unit *unit);
Value machine_apply(Machine *machine, Value closure, Value argument);

// Globals are numbered by the compiler, and are unit until set. Loaded code holds the values it
// uses, not the globals, so setting one back to unit lets its value go.
Value machine_global(const Machine *machine, uint32_t global);
void machine_set_global(Machine *machine, uint32_t global, Value value);

// Makes a plain failure pending, and returns NO_VALUE for a primitive to pass on.
Value machine_fail(Machine *machine, const char *reason);

// The same, with what the system gave as the cause, for a backtrace to show.
Value machine_fail_because(Machine *machine, const char *reason, const char *cause);

// The identity of that failure: a string that never moves.
Value machine_reason(Machine *machine, const char *reason);

// Asks running code to fail with "interrupt". Safe in a signal handler.
void machine_interrupt(Machine *machine);
// Whether an interrupt was asked for and not yet raised; forgets it.
bool machine_take_interrupt(Machine *machine);

// Each of these may collect, so other values must be roots (see heap_protect). When the heap is
// full they fail with "collect" and return NO_VALUE.
//
// Fields start as unit. Until the next allocation they may be set without heap_store.
static inline Value machine_new_object(Machine *machine, Kind kind, uint32_t size, uint32_t tag) {
    Address address = heap_allocate(&machine->heap, 1 + (size_t)size);
    if (address == 0) {
        return machine_fail(machine, "collect");
    }
    Value *words = word_at(machine->base, address);
    words[0] = make_header(kind, size, tag);
    memset(words + 1, 0, size * sizeof(Value));
    return object_at(address);
}

// An array, string or bignum, with its length set and any padding zeroed. The caller fills in the
// rest before the next allocation; an array's through heap_store or heap_fill.
static inline Value machine_new_sized(Machine *machine, Kind kind, size_t length, uint32_t tag) {
    size_t size = words_for_length(kind, length);
    Address address = length <= SMALL_MAX ? heap_allocate(&machine->heap, size) : 0;
    if (address == 0) {
        return machine_fail(machine, "collect");
    }
    Value *words = word_at(machine->base, address);
    words[size - 1] = 0;
    words[0] = make_header(kind, 0, tag);
    words[1 + LENGTH_FIELD] = small_value((int32_t)length);
    return object_at(address);
}

// `bytes` must not point into the heap.
Value machine_new_string(Machine *machine, const char *bytes, size_t length);
Value machine_new_real(Machine *machine, double number);
// The string of one character, which needs no allocation.
Value machine_character(const Machine *machine, uint8_t code);

static inline bool is_character(const Machine *machine, Value value) {
    return !is_small(value) && value - machine->characters < CHARACTER_COUNT * CHARACTER_SIZE;
}

// "key: value" lines for --stats.
void machine_print_stats(const Machine *machine, FILE *out);

#endif
