// Loaded code. Loading a unit makes its literals and a record for each function; a function is
// lowered to steps when it is first called. All of it lies in the fixed space, and is freed once no
// closure or frame refers to the unit.
#ifndef FAM_LOADER_H
#define FAM_LOADER_H

#include "fam/machine.h"
#include "fam/step.h"
#include "lib/base/bitset.h"

typedef struct LoadedUnit LoadedUnit;
typedef struct Profile Profile;

// What is known of a step beyond what the interpreter needs.
typedef struct {
    uint32_t instruction; // that it came from
    int32_t trap;         // the index of the innermost Trap step in force, or NO_TRAP
    uint32_t exceptions;  // that it has raised or caught: see fam/backtrace.h
} StepOrigin;

typedef struct Function {
    // Counts down at each call. Below zero the call takes the slow path, to lower the function or
    // to let the JIT have it.
    int32_t heat;
    Address steps;  // zero until lowered
    Shape shape;    // as in FunctionCode
    Address worker; // its Function
    Address native; // where VAX code calls it
    // The one closure of a function that captures nothing.
    Header closure_header;
    Value closure_function;

    uint32_t step_count;
    uint32_t slot_count; // how many slots the frame may use, the return address included
    bool is_vast;        // see fam/liveness.h
    const FunctionCode *code;
    LoadedUnit *unit;
    StepOrigin *origins;
    uint64_t *live_slots; // NULL until needed
    Profile *profile;     // the JIT's, or NULL
} Function;

struct LoadedUnit {
    Owner owner; // its `values` are the literals: NO_VALUE until defined, and again once dead
    Machine *machine;
    Unit *unit;
    Function *functions;
};

// Takes a verified unit, and loads it without running it. It comes back with one pin, for the
// caller to remove from `owner.pins` when it is otherwise reachable. On failure, returns NULL with
// an exception pending.
LoadedUnit *load_unit(Machine *machine, Unit *unit);

static inline Function *function_at(Base base, Address address) {
    return pointer_at(base, address);
}

// A function as the first field of its closures.
static inline Value function_value(Base base, const Function *function) {
    return object_at(address_of(base, function));
}

static inline Function *function_of_value(Base base, Value value) {
    return (Function *)(base + value - 1);
}

static inline Function *closure_function(Base base, Value closure) {
    return function_of_value(base, object_fields(base, closure)[CLOSURE_FUNCTION]);
}

static inline size_t function_index(const Function *function) {
    return (size_t)(function - function->unit->functions);
}

static inline Value static_closure(Base base, const Function *function) {
    return object_at(address_of(base, &function->closure_header));
}

// The arguments, and the closure if there is anything in it.
static inline int32_t function_parameters(const Function *function) {
    return (int32_t)function->code->arity + (function->code->capture_count > 0);
}

// A function's steps have a chunk to themselves, after a word that gives the function.
enum { STEPS_OFFSET = sizeof(Step) };

static inline Function *function_of_step(const Machine *machine, const Step *step) {
    Address chunk = fixed_chunk(&machine->heap.fixed, address_of(machine->base, step));
    return function_at(machine->base, *word_at(machine->base, chunk));
}

static inline Step *function_steps(Base base, const Function *function) {
    return pointer_at(base, function->steps);
}

#endif
