// How much memory the heap may use, which is what trades space for time.
//
// After a major collection, the heap gets *headroom* beyond what is alive. The nursery takes a
// share of that, and the next major collection is due when the old space has filled the rest.
#ifndef GC_SIZING_H
#define GC_SIZING_H

#include "gc/space.h"

typedef struct {
    size_t live, headroom; // as the last major collection left them
    size_t nursery;
    size_t survivors; // bytes that the last collection kept, if it was a minor one
    size_t most_used; // of the old space, ever
    size_t ceiling;   // the heap's limit and its margin
} Sizing;

Sizing sizing_create(const Space *space);
void sizing_after_minor(Sizing *sizing, size_t filled, size_t survived);
// `roots` is the size of what a major collection reads besides the heap.
void sizing_after_major(Sizing *sizing, size_t live, size_t roots);

// The size of the old space at which a major collection is due.
size_t sizing_trigger(const Sizing *sizing);
// How much of the old space may be resident, used or idle.
size_t sizing_allowance(const Sizing *sizing);

#endif
