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

#include "fam/hooks.h"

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

// A frame that is waiting for a call to return.
typedef struct {
    Value *low, *high;         // the places of that call's return address, and of its own
    Value return_address;      // the first of those, even where the barrier has replaced it
    const NativeFrame *native; // NULL if it is the interpreter's
} Frame;

// Finds the frame that a return address leads to. False if that is machine_apply's.
bool frame_above(Machine *machine, Value *word, Frame *frame);
// Visits its live slots that hold objects.
void visit_frame(Machine *machine, const Frame *frame, RootVisitor *visitor, void *context);

// How many of the interpreter's frames it stands for.
static inline uint32_t frame_depth(const Frame *frame) {
    return frame->native != NULL ? frame->native->step_count : 1;
}

// Where one of those is, counting from the innermost.
static inline const Step *frame_step(const Machine *machine, const Frame *frame, uint32_t index) {
    return frame->native != NULL ? frame->native->steps[index]
                                 : step_of_value(machine->base, frame->return_address);
}

// Unless `all` is set, this is for a minor collection: it stops at the barrier, and moves that.
void visit_frames(Machine *machine, bool all, RootVisitor *visitor, void *context);

// Whether any frame is of VAX code, on the stack or in a continuation.
bool has_native_frames(Machine *machine);

// A return has reached the barrier. Moves it on, and gives the return address that it stood for.
Value pass_barrier(Machine *machine);
// Moves the barrier on until it is above this address.
void unwind_barrier(Machine *machine, Address address);

#endif
