// Allocation, and the policy of when to collect and how large each space is.
#include "gc/heap.h"

#include "gc/collector.h"
#include "lib/base/clock.h"

enum {
    // The nursery starts small so that a short program touches few pages, settles at a size that
    // stays in the cache, and grows further only while much of it survives.
    FIRST_NURSERY = 256 * KIB,
    USUAL_NURSERY = 512 * KIB,
    BUSY_NURSERY = 8 * MIB,
    LARGE_OBJECT = 128 * KIB, // is born old
    LEAST_OLD_GROWTH = 8 * MIB,
    KEPT_IDLE_OLD = 12 * MIB, // of the idle old space; the rest goes back to the system
    STRESS_MAJOR_PERIOD = 16,
    // A program that is told the heap is full may allocate this much more while it recovers. The
    // old
    // space keeps a reserve for that.
    REPRIEVE = 128 * KIB,
    RESERVE = 2 * REPRIEVE + NURSERY_SLACK,
    // What compiled code may put in the nursery while the heap is full.
    OVERDRAFT = NURSERY_SLACK / 4,
};

static Area old_space(const Heap *heap) {
    return heap->space.old[heap->current_old];
}

static size_t nursery_used(const Heap *heap) {
    return heap->registers->heap_next - heap->space.nursery.start;
}

static size_t old_free(const Heap *heap) {
    return old_space(heap).end - heap->old_next;
}

static bool is_reprieved(const Heap *heap) {
    return heap->stats.allocated_bytes + nursery_used(heap) < heap->reprieve_end;
}

// A collection cannot stop halfway, so the nursery never holds more than the old space could take.
static void set_heap_limit(Heap *heap) {
    size_t reserved = is_reprieved(heap) ? 0 : MIN(RESERVE, old_free(heap));
    size_t room = MIN(old_free(heap) - reserved, area_size(heap->space.nursery));
    size_t size = heap->stress ? 0 : heap->nursery_size;
    heap->registers->heap_limit =
        room < NURSERY_SLACK ? 0
                             : heap->space.nursery.start + (Address)MIN(size, room - NURSERY_SLACK);
}

bool heap_create(Heap *heap, const HeapOptions *options, RootSource roots) {
    *heap = (Heap){.roots = roots, .stress = options->stress, .nursery_size = FIRST_NURSERY};
    if (!space_reserve(&heap->space, options->max_heap, options->max_stack)) {
        return false;
    }
    const Space *space = &heap->space;
    heap->base = space->base;
    heap->registers = registers_at(heap->base);
    heap->registers->barrier = NO_BARRIER;
    heap->registers->heap_next = space->nursery.start;
    heap->registers->remembered_next = space->remembered.start;
    heap->old_next = old_space(heap).start;
    heap->major_trigger = MIN(LEAST_OLD_GROWTH, space->max_heap);
    fixed_create(&heap->fixed, space);
    heap_reset_stack(heap);
    set_heap_limit(heap);
    return true;
}

void heap_destroy(Heap *heap) {
    release_all_attachments(heap);
    fixed_destroy(&heap->fixed);
    VECTOR_FREE(&heap->remembered_overflow);
    VECTOR_FREE(&heap->protected);
    space_release(&heap->space);
}

static void resize_nursery(Heap *heap, size_t filled, size_t survived) {
    size_t size = heap->nursery_size;
    if (size < USUAL_NURSERY || (size < BUSY_NURSERY && survived > filled / 32)) {
        size *= 2;
    } else if (size > USUAL_NURSERY && survived < filled / 1024) {
        size -= size / 8;
    }
    heap_notify(heap, HEAP_NURSERY, heap->nursery_size, size);
    heap->nursery_size = size;
}

// An old space is told of in whole megabytes, not at every object.
static void notify_old_size(const Heap *heap, size_t before) {
    heap_notify(heap, HEAP_OLD, round_up(before, MIB), round_up(heap_old_used(heap), MIB));
}

static void run_major(Heap *heap) {
    Area vacated = {old_space(heap).start + KEPT_IDLE_OLD, heap->old_next};
    size_t old = heap_old_used(heap), young = nursery_used(heap);
    collect_major(heap);
    space_discard(&heap->space, vacated);
    heap_notify(heap, HEAP_MAJOR, old + young, heap_old_used(heap));
    notify_old_size(heap, old);
    heap_notify(heap, HEAP_IDLE_OLD, old, MIN(old, KEPT_IDLE_OLD));

    size_t live = heap_old_used(heap);
    // A major collection walks the whole stack, so a deep one makes them rarer too.
    size_t roots = heap->space.stack.end - MIN(heap->registers->barrier, heap->space.stack.end);
    size_t max_heap = heap->space.max_heap;
    heap->major_trigger =
        MIN(live + MAX(live + roots / 2, LEAST_OLD_GROWTH), max_heap + max_heap / 8);
    heap->external_bytes = 0;
}

static bool major_is_due(const Heap *heap, size_t extra) {
    return heap_old_used(heap) + heap->external_bytes + extra > heap->major_trigger;
}

// False if what is alive, and `extra` bytes more, is over the limit.
static bool collect(Heap *heap, bool major, size_t extra) {
    double start = clock_seconds();
    size_t filled = nursery_used(heap);
    heap->stats.allocated_bytes += filled;
    if (heap->stress) {
        uint64_t collections = heap->stats.minor_collections + heap->stats.major_collections;
        major = major || collections % (STRESS_MAJOR_PERIOD + heap_old_used(heap) / KIB) == 0;
    }
    if (major) {
        run_major(heap);
    } else {
        size_t before = heap_old_used(heap);
        collect_minor(heap);
        heap_notify(heap, HEAP_MINOR, filled, heap_old_used(heap) - before);
        notify_old_size(heap, before);
        resize_nursery(heap, filled, heap_old_used(heap) - before);
    }
    set_heap_limit(heap);
    heap->stats.seconds += clock_seconds() - start;
    heap->is_full = heap->registers->heap_limit == 0;
    bool is_excused = extra == 0 && is_reprieved(heap);
    return !heap->is_full &&
           (!major || is_excused || heap_old_used(heap) + extra <= heap->space.max_heap);
}

static bool find_room(Heap *heap) {
    return heap->registers->heap_next <= heap->registers->heap_limit ||
           (is_reprieved(heap) && collect(heap, false, 0)) ||
           collect(heap, major_is_due(heap, 0) || heap->is_full, 0);
}

// Called with the nursery empty, as an allocation is refused.
static void grant_reprieve(Heap *heap) {
    heap->reprieve_end = heap->stats.allocated_bytes + REPRIEVE;
    set_heap_limit(heap);
    heap->is_full = heap->registers->heap_limit == 0;
}

bool heap_make_room(Heap *heap) {
    if (find_room(heap)) {
        return true;
    }
    grant_reprieve(heap);
    return false;
}

bool heap_catch_up(Heap *heap) {
    if (heap->is_full) {
        size_t overdraft = old_free(heap) >= NURSERY_SLACK ? OVERDRAFT : 0;
        return nursery_used(heap) <= overdraft || heap_make_room(heap);
    }
    if (!find_room(heap)) {
        heap->is_full = true;
        heap->registers->heap_limit = 0;
    }
    return true;
}

void heap_collect_all(Heap *heap) {
    collect(heap, true, 0);
}

static Address allocate_large(Heap *heap, size_t size) {
    if (size > heap->space.max_heap) {
        return 0;
    }
    if ((heap->stress || major_is_due(heap, size)) && !collect(heap, true, size)) {
        grant_reprieve(heap);
        return 0;
    }
    Address address = heap->old_next;
    heap->old_next += (Address)size;
    heap->stats.allocated_bytes += size;
    notify_old_size(heap, heap_old_used(heap) - size);
    return address;
}

Address heap_allocate_slowly(Heap *heap, size_t size) {
    if (size >= LARGE_OBJECT) {
        return allocate_large(heap, size);
    }
    if (!heap_make_room(heap)) {
        return 0;
    }
    Address address = heap->registers->heap_next;
    heap->registers->heap_next += (Address)size;
    return address;
}

Address heap_allocate_fixed(Heap *heap, Owner *owner, size_t size) {
    Address address = fixed_allocate(&heap->fixed, owner, size);
    if (address == 0) {
        heap_collect_all(heap);
        address = fixed_allocate(&heap->fixed, owner, size);
    }
    heap_note_external(heap, size);
    return address;
}

void heap_note_external(Heap *heap, size_t bytes) {
    heap->external_bytes += bytes;
    if (major_is_due(heap, 0)) {
        heap->registers->heap_limit = 0;
    }
}

void heap_protect(Heap *heap, Value *values, size_t count) {
    VECTOR_PUSH(&heap->protected, (ProtectedValues){values, count});
}

void heap_unprotect(Heap *heap) {
    heap->protected.count--;
}
