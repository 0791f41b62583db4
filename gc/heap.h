// The collected heap.
#ifndef GC_HEAP_H
#define GC_HEAP_H

#include "gc/value.h"
#include "lib/base/text.h"

typedef struct {
    size_t max_heap;  // bytes; zero for the default
    size_t max_stack; // bytes; zero for the default
    bool stress;      // collect at nearly every allocation
} HeapOptions;

typedef struct Heap {
    Base base;
} Heap;

// Makes C variables roots, which the collector keeps alive and updates, until the matching
// heap_unprotect. Calls nest like brackets.
void heap_protect(Heap *heap, Value *values, size_t count);
void heap_unprotect(Heap *heap);

// Stores into a field of an object that may be old. Never collects.
void heap_store(Heap *heap, Value *field, Value value);
void heap_fill(Heap *heap, Value *fields, size_t count, Value value);

// Collects both generations, and releases the resources of unreachable handles.
void heap_collect_all(Heap *heap);

// Checks every reachable object. On failure, appends what is wrong to `problem`.
bool heap_check(Heap *heap, Text *problem);

// A kind of resource outside the heap. `release` must not touch the heap.
typedef struct {
    const char *name;
    void (*release)(void *resource);
} ResourceType;

// Gives a new object of KIND_HANDLE and size 1 its resource, which is released when the handle is
// found unreachable or the heap is destroyed.
void heap_attach(Heap *heap, Value handle, const ResourceType *type, void *resource);
void *heap_resource(const Heap *heap, Value handle);
const ResourceType *heap_resource_type(const Heap *heap, Value handle);
// Counts memory that a resource has taken outside the heap towards the next full collection.
void heap_note_external(Heap *heap, size_t bytes);

#endif
