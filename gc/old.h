// The old space: small objects from one end, and large ones from the other.
//
//     | small objects | free                  | large | gap | large | large |
//     area.start      next                    large_start                   area.end
//
// Small objects lie end to end, and a major collection slides the live ones down. Large ones stay
// where they are born, and the dead leave gaps for later ones. Only if the gaps have used up the
// free addresses are they packed together, so that whatever is within the heap's limit fits.
#ifndef GC_OLD_H
#define GC_OLD_H

#include "gc/space.h"
#include "lib/base/vector.h"

typedef struct {
    const Space *space;
    Address next, large_start;
    VECTOR(Area) large; // each starts a line of the mark table, and has only its first word marked
    VECTOR(Area) gaps;  // from the highest down
    size_t large_bytes;

    // Memory that has been used and is now free is *idle*. It is cheaper to use than new pages.
    Address small_reach, large_reach; // how far each end has been
    size_t idle_in_gaps;              // at most
} OldSpace;

void old_create(OldSpace *old, const Space *space);
void old_destroy(OldSpace *old);

static inline Area old_small_objects(const OldSpace *old) {
    return (Area){old->space->old.start, old->next};
}

static inline Area old_large_objects(const OldSpace *old) {
    return (Area){old->large_start, old->space->old.end};
}

static inline size_t old_used(const OldSpace *old) {
    return area_size(old_small_objects(old)) + old->large_bytes;
}

// Between the two ends.
static inline size_t old_free(const OldSpace *old) {
    return old->large_start - old->next;
}

// Where the small objects now end.
void old_set_next(OldSpace *old, Address next);
// Zero if no gap is wide enough, and it would leave less than `kept_free` between the ends.
Address old_allocate_large(OldSpace *old, size_t size, size_t kept_free);

// After marking: frees the unmarked large objects, and sorts the others from the highest down.
void old_sweep_large(OldSpace *old);
// Gives each large object its destination in the mark table: where it is, unless `packs` is set.
void old_plan_large(OldSpace *old, bool packs);
// Takes them there, and clears their marks. Returns how many bytes have moved.
size_t old_move_large(OldSpace *old);

size_t old_idle(const OldSpace *old);
// Gives the idle memory back to the system, but for what the next `kept` bytes of small objects
// need.
void old_release_idle(OldSpace *old, size_t kept);

#endif
