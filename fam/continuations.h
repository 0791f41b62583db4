// First-class continuations.
//
// Capturing one *moves* the stack to the heap, as a list of short, immutable segments, and leaves
// one frame in its place: the *floor*, which holds the list. A return or an exception that reaches
// the floor copies one segment back. So a frame is captured once for each time that it has run,
// however many continuations share it, and a throw only replaces the floor's list.
//
// C frames cannot be captured, so a continuation ends at its machine_apply. A throw to one that is
// further out first leaves the C functions between, as an exception that no handler sees. If that
// machine_apply has returned, the continuation runs in the current one, and then has no use for its
// result: it fails with ABANDONED.
#ifndef FAM_CONTINUATIONS_H
#define FAM_CONTINUATIONS_H

#include "fam/frames.h"

#define ABANDONED "Abandoned"

// Gives the machine the steps of the floor.
void prepare_continuations(Machine *machine);

// Whether the pending exception is a throw, which is then for `land` to take further.
static inline bool is_throwing(const Machine *machine) {
    return machine->exception.identity == machine->throw_identity;
}

Cursor land(Machine *machine);
// Runs an Underflow step.
Cursor underflow(Machine *machine, Cursor cursor);

// Whether the object is a part of a continuation that holds frames, and so addresses.
bool is_segment(Base base, Value object);

// As frame_above, but goes on through the floor. Nothing may be allocated meanwhile.
typedef struct {
    Value *word;
    const Value *end; // of the segment that it is in, or NULL
    Value next;       // segment
} Ascent;

bool ascend(Machine *machine, Ascent *ascent, Frame *frame);

#endif
