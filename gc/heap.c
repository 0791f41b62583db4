// Allocation, and when to collect. gc/sizing.h says how large each space may grow.
#include "gc/heap.h"

#include "gc/collector.h"
#include "lib/base/clock.h"

enum {
    STRESS_MAJOR_PERIOD = 16,
    // A program that is told the heap is full may allocate this much more while it recovers. The
    // old space keeps a reserve for that.
    REPRIEVE = 128 * KIB,
    RESERVE = 2 * REPRIEVE + NURSERY_SLACK,
    // What compiled code may put in the nursery while the heap is full.
    OVERDRAFT = NURSERY_SLACK / 4,
    // Memory outside the heap counts towards a major collection only beyond this.
    EXTERNAL_GRACE = 4 * MIB,
};

static size_t nursery_used(const Heap *heap) {
    return heap->registers->heap_next - heap->space.nursery.start;
}

// What the old space keeps free, so that it can always take in the nursery.
static size_t promotion_room(const Heap *heap) {
    return area_size(heap->space.nursery) + RESERVE;
}

static bool is_reprieved(const Heap *heap) {
    return heap->stats.allocated_bytes + nursery_used(heap) < heap->reprieve_end;
}

// A collection cannot stop halfway, so the nursery never holds more than the old space could take.
static void set_heap_limit(Heap *heap) {
    size_t reserved = is_reprieved(heap) ? 0 : MIN(RESERVE, old_free(&heap->old));
    size_t room = MIN(old_free(&heap->old) - reserved, area_size(heap->space.nursery));
    size_t size = heap->stress ? 0 : heap->sizing.nursery;
    heap->registers->heap_limit =
        room < NURSERY_SLACK ? 0
                             : heap->space.nursery.start + (Address)MIN(size, room - NURSERY_SLACK);
}

bool heap_create(Heap *heap, const HeapOptions *options, RootSource roots) {
    *heap = (Heap){.roots = roots, .stress = options->stress};
    if (!space_reserve(&heap->space, options->max_heap, options->max_stack)) {
        return false;
    }
    const Space *space = &heap->space;
    heap->base = space->base;
    heap->registers = registers_at(heap->base);
    heap->registers->barrier = NO_BARRIER;
    heap->registers->heap_next = space->nursery.start;
    heap->registers->remembered_next = space->remembered.start;
    heap->sizing = sizing_create(space);
    heap->mark_stack = reallocate(NULL, MARK_STACK_SIZE * sizeof(Area));
    old_create(&heap->old, space);
    fixed_create(&heap->fixed, space);
    heap_reset_stack(heap);
    set_heap_limit(heap);
    return true;
}

void heap_destroy(Heap *heap) {
    release_all_attachments(heap);
    fixed_destroy(&heap->fixed);
    old_destroy(&heap->old);
    free(heap->mark_stack);
    VECTOR_FREE(&heap->protected);
    space_release(&heap->space);
}

typedef struct {
    size_t nursery, old, idle;
} Sizes;

// The old space is told of in whole megabytes, not at every object.
static Sizes current_sizes(const Heap *heap) {
    return (Sizes){heap->sizing.nursery, round_up(old_used(&heap->old), MIB),
                   round_up(old_idle(&heap->old), MIB)};
}

static void notify_sizes(const Heap *heap, Sizes before) {
    Sizes after = current_sizes(heap);
    heap_notify(heap, HEAP_NURSERY, before.nursery, after.nursery);
    heap_notify(heap, HEAP_OLD, before.old, after.old);
    heap_notify(heap, HEAP_IDLE_OLD, before.idle, after.idle);
}

// Gives back the memory that the heap no longer has a claim to.
static void release_excess(Heap *heap) {
    size_t used = old_used(&heap->old), idle = old_idle(&heap->old);
    heap->sizing.most_used = MAX(heap->sizing.most_used, used);
    if (idle > 0 && used + idle > sizing_allowance(&heap->sizing)) {
        Sizes sizes = current_sizes(heap);
        size_t trigger = sizing_trigger(&heap->sizing);
        old_release_idle(&heap->old, trigger - MIN(used, trigger));
        notify_sizes(heap, sizes);
    }
}

static void run_minor(Heap *heap) {
    size_t filled = nursery_used(heap), before = old_used(&heap->old);
    collect_minor(heap);
    size_t survived = old_used(&heap->old) - before;
    heap->stats.minor_collections++;
    heap_notify(heap, HEAP_MINOR, filled, survived);
    sizing_after_minor(&heap->sizing, filled, survived);
}

// The stack and the loaded code.
static size_t size_of_roots(const Heap *heap) {
    Address stack_end = heap->space.stack.end;
    return (size_t)(stack_end - MIN(heap->registers->barrier, stack_end)) +
           (heap->fixed.unused - heap->fixed.area.start);
}

// `extra` bytes are about to be allocated.
static void run_major(Heap *heap, size_t extra) {
    size_t before = old_used(&heap->old) + nursery_used(heap);
    bool has_spilled = heap->spilled != 0;
    forget_spilled(heap);
    size_t live = mark_heap(heap);
    sizing_after_major(&heap->sizing, live, size_of_roots(heap));

    // A heap that is only growing has too little garbage to be worth a pass over it.
    bool is_thorough = heap->stress || before + extra > heap->space.max_heap;
    size_t wanted_free = extra + promotion_room(heap) + heap->space.margin / 2;
    compact_heap(heap,
                 (CompactionGoal){
                     .tolerated_garbage =
                         is_thorough ? 0 : MIN(heap->sizing.headroom / 16, heap->space.margin / 4),
                     .wanted_free = heap->stress ? SIZE_MAX : wanted_free,
                     .trusts_remembered = !has_spilled,
                 });
    heap->external_bytes = 0;
    heap->stats.major_collections++;
    heap->stats.marked_bytes += live;
    heap_notify(heap, HEAP_MAJOR, before, live);
}

static bool major_is_due(const Heap *heap, size_t extra) {
    size_t grace = MIN(EXTERNAL_GRACE, heap->space.margin);
    size_t external = heap->external_bytes - MIN(heap->external_bytes, grace);
    return old_used(&heap->old) + external + extra > sizing_trigger(&heap->sizing) ||
           old_free(&heap->old) < promotion_room(heap);
}

// False if what is alive, and `extra` bytes more, is over the limit.
static bool collect(Heap *heap, bool major, size_t extra) {
    double start = clock_seconds();
    Sizes sizes = current_sizes(heap);
    heap->stats.allocated_bytes += nursery_used(heap);
    if (heap->stress) {
        uint64_t collections = heap->stats.minor_collections + heap->stats.major_collections;
        major = major || collections % (STRESS_MAJOR_PERIOD + old_used(&heap->old) / KIB) == 0;
    }
    if (major) {
        run_major(heap, extra);
    } else {
        run_minor(heap);
    }
    notify_sizes(heap, sizes);
    release_excess(heap);
    set_heap_limit(heap);
    heap->stats.seconds += clock_seconds() - start;
    heap->is_full = heap->registers->heap_limit == 0;
    bool is_excused = extra == 0 && is_reprieved(heap);
    return !heap->is_full &&
           (!major || is_excused || heap->sizing.live + extra <= heap->space.max_heap);
}

static bool find_room(Heap *heap) {
    return heap->registers->heap_next <= heap->registers->heap_limit ||
           (is_reprieved(heap) && collect(heap, false, 0)) ||
           collect(heap, major_is_due(heap, heap->sizing.survivors) || heap->is_full, 0);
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
        size_t overdraft = old_free(&heap->old) >= NURSERY_SLACK ? OVERDRAFT : 0;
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

static Address place_large(Heap *heap, size_t size) {
    Sizes sizes = current_sizes(heap);
    Address address = old_allocate_large(&heap->old, size, promotion_room(heap));
    if (address != 0) {
        heap->stats.allocated_bytes += size;
        notify_sizes(heap, sizes);
        release_excess(heap);
    }
    return address;
}

static Address allocate_large(Heap *heap, size_t size) {
    if (size > heap->space.max_heap) {
        return 0;
    }
    bool is_due = heap->stress || heap->is_full || major_is_due(heap, size);
    // If it is to be filled with a young value, making that old costs less than the write barrier.
    if (!is_due && size > heap->sizing.nursery && nursery_used(heap) > 0) {
        collect(heap, false, 0);
    }
    Address address = is_due ? 0 : place_large(heap, size);
    if (address == 0 && collect(heap, true, size)) {
        address = place_large(heap, size);
    }
    if (address == 0) {
        grant_reprieve(heap);
    }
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

void visit_roots(Heap *heap, bool all, RootVisitor *visitor, void *context) {
    VECTOR_EACH(protected, &heap->protected) {
        for (size_t i = 0; i < protected->count; i++) {
            visitor(context, &protected->values[i]);
        }
    }
    heap->roots.visit(heap->roots.context, all, visitor, context);
}

void heap_protect(Heap *heap, Value *values, size_t count) {
    VECTOR_PUSH(&heap->protected, (ProtectedValues){values, count});
}

void heap_unprotect(Heap *heap) {
    heap->protected.count--;
}
