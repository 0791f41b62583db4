// The collections themselves, for gc/heap.c, which decides when. Both leave the nursery empty, and
// the old space must have room for all of it.
#ifndef GC_COLLECTOR_H
#define GC_COLLECTOR_H

#include "gc/heap.h"
#include "gc/marks.h"

// Copies the nursery's survivors to the old space.
void collect_minor(Heap *heap);

// A major collection is these two, in turn. The first gives the bytes that are alive.
size_t mark_heap(Heap *heap);

// How much a compaction must recover. It does no more than that asks, since moving is what costs.
typedef struct {
    size_t tolerated_garbage; // the small objects stay where they are, unless they hold more
    size_t wanted_free;       // the large ones stay, unless that leaves less between the ends
    bool trusts_remembered;   // no field has been forgotten
} CompactionGoal;

// Also releases unreachable code.
void compact_heap(Heap *heap, CompactionGoal goal);

// Where the values are in the object that starts at an address.
static inline Area object_values(Base base, Address object) {
    const Value *start = word_at(base, object);
    size_t words = kind_holds_values(header_kind(*start)) ? object_words(start) : 1;
    return (Area){object + WORD_SIZE, object + (Address)words * WORD_SIZE};
}

// A root may be visited twice, but must be updated only once. So marking sets this spare bit in the
// roots that may move, and compaction clears it.
enum { STALE_ROOT = 2 };

// Those of the heap's owner, and the protected variables.
void visit_roots(Heap *heap, bool all, RootVisitor *visitor, void *context);

// The old fields that may hold young objects, some perhaps twice. They are then forgotten.
void visit_remembered(Heap *heap, RootVisitor *visitor, void *context);
// Forgets those that are noted in the mark table, which leaves it clear.
void forget_spilled(Heap *heap);

// What a value from before a collection is after it, or NO_VALUE if it has died.
typedef Value Survivor(const void *context, Value value);

// After moving: follows the handles and weak references, and releases the resources of the dead.
void sweep_attachments(Heap *heap, bool all, Survivor *survivor, const void *context);
void release_all_attachments(Heap *heap);

#endif
