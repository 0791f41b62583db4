// All that the machine knows of the JIT.
//
// The hooks that take a cursor may run VAX code for any length of time. They return when the
// interpreter has work to do, with the cursor saying where, so neither engine recurses in C.
#ifndef FAM_HOOKS_H
#define FAM_HOOKS_H

#include "fam/loader.h"

// A frame of VAX code during a call. Distances are in words, up from the call's return address.
typedef struct {
    uint32_t size; // the distance to the frame's own return address
    // The step that makes the call, and then the calls that it was inlined through.
    const Step *const *steps;
    uint32_t step_count;
    uint32_t live_count;
    uint32_t live[];
} NativeFrame;

struct JitHooks {
    int32_t first_heat; // of a new function or loop

    // The cursor is at the start of a function or loop, whose heat has run out.
    void (*hot)(JitHooks *jit, Function *function, int32_t *heat, Cursor *cursor);
    // The cursor is at a step that was given the probe handler.
    void (*probe)(JitHooks *jit, Cursor cursor);
    // A function that VAX code called has left its result in slot 0.
    void (*resume)(JitHooks *jit, Cursor *cursor);
    // The innermost trap's handler is VAX code, and an exception is pending.
    void (*unwind)(JitHooks *jit, Cursor *cursor);

    // A function that has a profile is about to be freed.
    void (*forget)(JitHooks *jit, Function *function);
    // Also visits the code and literals that the frame may yet use, unless `visitor` is NULL.
    const NativeFrame *(*describe_frame)(JitHooks *jit, Address return_address,
                                         RootVisitor *visitor, void *context);
    void (*destroy)(JitHooks *jit);
};

// The JIT starts the native area with these pieces of code, which lead back to the machine.
typedef enum {
    STUB_CALL,    // of any function that has no VAX code
    STUB_RETURN,  // the return address of a call from the interpreter
    STUB_RAISE,   // to a handler that is interpreted, unfamiliar, or beyond the barrier
    STUB_BARRIER, // the return address that is the barrier
    STUB_COUNT
} Stub;

enum { STUB_SIZE = 6 };

static inline Address stub_address(const Space *space, Stub stub) {
    return space->native.start + (Address)stub * STUB_SIZE;
}

#endif
