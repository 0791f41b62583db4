// All that the machine knows of the JIT.
//
// The hooks that take a cursor may run VAX code for any length of time. They return when the
// interpreter has work to do, with the cursor saying where, so neither engine recurses in C.
#ifndef FAM_HOOKS_H
#define FAM_HOOKS_H

#include "fam/loader.h"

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
    // As in RootSource; NULL if there is no native code.
    void (*visit_native)(JitHooks *jit, Address address, RootVisitor *visitor, void *context);
    void (*destroy)(JitHooks *jit);
};

// The JIT starts the native area with the code through which VAX code calls any function that has
// none of its own.
static inline Address call_interpreter_address(const Space *space) {
    return space->native.start;
}

#endif
