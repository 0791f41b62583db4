// The stack as the collector sees it.
//
// A return address tells whose frame lies above it, and which of that frame's slots are live; so
// the collector walks from frame to frame, and a value that the program will not read again is not
// kept alive by a slot.
//
// A minor collection leaves no young object in any frame, so the next one need visit only the
// frames that have run since. To know which those are, it replaces one return address by a
// *barrier*. When a return or an exception passes that, the barrier retreats to a frame further up.
#ifndef FAM_FRAMES_H
#define FAM_FRAMES_H

#include "fam/machine.h"

// Tells the collector where the stack ends, before C code that may collect runs for a frame. `step`
// is where that frame is, or NULL if it has no slots to visit. The `count` words from `values` are
// roots too, and lie beyond the frame.
static inline void suspend(Machine *machine, const Step *step, Value *frame, Value *values,
                           size_t count) {
    machine->suspension.step = step;
    machine->suspension.frame = frame;
    machine->suspension.values = values;
    machine->suspension.count = count;
}

// Returns room for `count` values beyond the frame, for the caller to fill in at once.
static inline Value *suspend_at(Machine *machine, Cursor cursor, size_t count) {
    Value *values = cursor.frame - cursor.step->slots_used - count;
    suspend(machine, cursor.step, cursor.frame, values, count);
    return values;
}

// Unless `all` is set, this is for a minor collection: it stops at the barrier, and moves that.
void visit_frames(Machine *machine, bool all, RootVisitor *visitor, void *context);

// Whether any frame is of VAX code.
bool has_native_frames(Machine *machine);

// A return has reached the barrier. Moves it on, and gives the return address that it stood for.
Value pass_barrier(Machine *machine);
// Moves the barrier on until it is above this address.
void unwind_barrier(Machine *machine, Address address);

#endif
