// The collected heap.
//
// Objects are born in the nursery by bumping a pointer. A minor collection copies the survivors to
// the old space; a major one marks everything alive, and compacts it in place. The write barrier
// remembers the old fields that hold young objects, so a minor collection looks at no other part
// of the old space, however large the array they are in.
#ifndef GC_HEAP_H
#define GC_HEAP_H

#include "gc/fixed.h"
#include "gc/old.h"
#include "gc/sizing.h"
#include "lib/base/text.h"

#include <signal.h>

enum {
    LARGE_OBJECT = 128 * KIB, // is born old, and stays where it is
    MARK_STACK_SIZE = 8192,
};

typedef struct {
    size_t max_heap;  // bytes; zero for the default
    size_t max_stack; // bytes; zero for the default
    bool stress;      // collect at nearly every allocation
} HeapOptions;

typedef void RootVisitor(void *visitor_context, Value *root);

// How the heap learns of the roots that its owner keeps, those on the stack among them.
typedef struct {
    void *context;
    // Unless `all` is set, roots that have not changed since the last collection may be left out.
    void (*visit)(void *context, bool all, RootVisitor *visitor, void *visitor_context);
} RootSource;

// A kind of resource outside the heap. `release` must not touch the heap.
typedef struct {
    const char *name;
    void (*release)(void *resource);
} ResourceType;

typedef struct {
    Value handle; // NO_VALUE in a free entry
    const ResourceType *type;
    void *resource;
} Attachment;

typedef struct {
    Value *values;
    size_t count;
} ProtectedValues;

typedef struct {
    uint64_t minor_collections, major_collections;
    uint64_t allocated_bytes, copied_bytes, marked_bytes;
    uint64_t remembered_spills, barrier_moves;
    double seconds;
} HeapStats;

// What an observer is told of, with a number of bytes before and after.
typedef enum {
    HEAP_MINOR, // a collection: what it was given, and what it kept
    HEAP_MAJOR,
    HEAP_NURSERY, // a space has changed its size
    HEAP_OLD,
    HEAP_IDLE_OLD,
    HEAP_STACK,
} HeapEvent;

// `notify` may be NULL, and must not touch the heap.
typedef struct {
    void (*notify)(void *context, HeapEvent event, size_t before, size_t after);
    void *context;
} HeapObserver;

typedef struct Heap {
    Base base;
    Space space;
    Registers *registers;
    OldSpace old;
    FixedSpace fixed;
    RootSource roots;
    bool stress;

    Sizing sizing;
    size_t external_bytes; // taken outside the heap since the last major collection
    bool is_full;          // the next allocation must collect, and will fail unless data has died
    uint64_t reprieve_end; // until this many bytes have been allocated, the heap may pass its limit

    bool stack_is_deep;
    volatile sig_atomic_t attention; // keeps stack_limit tripped

    uint32_t spilled; // a list of lines, whose marks are remembered fields
    Area *mark_stack;
    VECTOR(ProtectedValues) protected;
    VECTOR(Attachment) attachments;
    VECTOR(uint32_t) free_attachments;
    VECTOR(uint32_t) young_attachments; // also the weak references that may have young targets
    HeapStats stats;
    HeapObserver observer;
} Heap;

static inline void heap_notify(const Heap *heap, HeapEvent event, size_t before, size_t after) {
    if (heap->observer.notify != NULL && (before != after || event <= HEAP_MAJOR)) {
        heap->observer.notify(heap->observer.context, event, before, after);
    }
}

bool heap_create(Heap *heap, const HeapOptions *options, RootSource roots);
void heap_destroy(Heap *heap);

Address heap_allocate_slowly(Heap *heap, size_t size);

// Room for an object, which the caller fills in before the next allocation. May collect, and
// returns zero if the heap is full. An object of MAX_FIELDS fields or fewer is always young.
static inline Address heap_allocate(Heap *heap, size_t words) {
    Registers *registers = heap->registers;
    if (UNLIKELY(words > MAX_FIELDS || registers->heap_next > registers->heap_limit)) {
        return heap_allocate_slowly(heap, words * WORD_SIZE);
    }
    registers->heap_next += (Address)words * WORD_SIZE;
    return registers->heap_next - (Address)words * WORD_SIZE;
}

// Collects if allocation has passed its limit. False if the heap is full; the program may then
// allocate a little more, to recover.
bool heap_make_room(Heap *heap);
// The same where the program is not allocating, so that a full heap is left for its next allocation
// to find. False only if the caller has gone on filling the nursery regardless.
bool heap_catch_up(Heap *heap);
// Collects both generations, and releases the resources of unreachable handles.
void heap_collect_all(Heap *heap);
// A chunk of the fixed space, for an owner that is reachable. May collect; zero if there is no
// room.
Address heap_allocate_fixed(Heap *heap, Owner *owner, size_t size);

// Makes C variables roots, which the collector keeps alive and updates, until the matching
// heap_unprotect. Calls nest like brackets.
void heap_protect(Heap *heap, Value *values, size_t count);
void heap_unprotect(Heap *heap);

static inline bool heap_is_young(const Heap *heap, Value value) {
    return !is_small(value) && value > heap->space.nursery.start;
}

// Empties the remembered area into the mark table, and brings the next collection forward.
void heap_spill_remembered(Heap *heap);

// Stores into a field of an object that may be old. Never collects.
static inline void heap_store(Heap *heap, Value *field, Value value) {
    Address address = address_of(heap->base, field);
    // An old field that already holds a young object is already remembered.
    if (heap_is_young(heap, value) && address < heap->space.nursery.start &&
        !heap_is_young(heap, *field)) {
        if (heap->registers->remembered_next == heap->space.remembered.end) {
            heap_spill_remembered(heap);
        }
        *word_at(heap->base, heap->registers->remembered_next) = address;
        heap->registers->remembered_next += WORD_SIZE;
    }
    *field = value;
}

// Sets fields whose contents are not yet values.
void heap_fill(Heap *heap, Value *fields, size_t count, Value value);

// Lets a frame start at this address. False if that overflows the stack.
bool heap_grow_stack(Heap *heap, Address frame);
// With the stack empty, gives back its memory if it has been deep.
void heap_reset_stack(Heap *heap);
// While set, every stack check fails. Setting it is safe in a signal handler.
void heap_set_attention(Heap *heap, bool attention);
// Likewise, but only until the limit is next published.
void heap_trip_limit(Heap *heap);
void heap_publish_limit(Heap *heap);

// Checks every reachable object. On failure, appends what is wrong to `problem`.
bool heap_check(Heap *heap, Text *problem);

// Gives a new object of KIND_HANDLE and size 1 its resource, which is released when the handle is
// found unreachable or the heap is destroyed.
void heap_attach(Heap *heap, Value handle, const ResourceType *type, void *resource);
void *heap_resource(const Heap *heap, Value handle);
const ResourceType *heap_resource_type(const Heap *heap, Value handle);

// A weak reference is a handle with a second field, which is NO_VALUE once the target has died.
enum { WEAK_TARGET = 1, WEAK_SIZE = 2 };
extern const ResourceType weak_resource;
// In place of heap_attach, for an object of that size. It starts with no target.
void heap_attach_weak(Heap *heap, Value handle);
void heap_set_weak(Heap *heap, Value weak, Value target);

static inline Value weak_target(Base base, Value weak) {
    return object_fields(base, weak)[WEAK_TARGET];
}

// Counts memory that a resource has taken outside the heap towards the next full collection.
void heap_note_external(Heap *heap, size_t bytes);

#endif
