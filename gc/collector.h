// The copying itself, for gc/heap.c, which decides when. Both leave the nursery empty.
#ifndef GC_COLLECTOR_H
#define GC_COLLECTOR_H

#include "gc/heap.h"

// Moves the nursery's survivors to the old space, which must have room for all of it.
void collect_minor(Heap *heap);
// Moves everything alive to the other old space, and releases unreachable code.
void collect_major(Heap *heap);

// Those of the heap's owner, and the protected variables.
void visit_roots(Heap *heap, bool all, RootVisitor *visitor, void *context);

// After copying: follows the handles that moved, and releases the resources of the others.
void sweep_attachments(Heap *heap, bool all);
void release_all_attachments(Heap *heap);

#endif
