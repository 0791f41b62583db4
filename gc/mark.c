// The first half of a major collection: marks what is alive in both generations, and moves nothing.
//
// Marking spends its time waiting for memory. So an object that has been found is fetched, and
// waits in a short *queue* while others are scanned. When the queue is full, the fields not yet
// scanned go on a *stack*. When that is full too, the object's line is *deferred*, and scanned
// again later. An object is deferred at most once, so the time is linear and the memory fixed,
// whatever the shape of the data.
#include "gc/collector.h"

enum {
    QUEUE_SIZE = 256,
    QUEUE_LEAD = 32, // with fewer waiting, the first has probably not arrived
};

typedef struct {
    Heap *heap;
    Value queue[QUEUE_SIZE];
    size_t taken, added; // of the queue, ever
    Area *stack;
    size_t depth;
    uint32_t deferred; // a list of lines
    size_t live_words;
} Marker;

// Until the queue and the stack are both empty.
static void drain(Marker *marker) {
    // These are copied so that they can stay in registers.
    const Base base = marker->heap->base;
    Line *const lines = marker->heap->space.lines;
    const Address heap_start = marker->heap->space.old.start;
    size_t taken = marker->taken, added = marker->added, depth = marker->depth, live_words = 0;

    while (taken != added || depth > 0) {
        Address object = 0;
        Area fields;
        if (depth > 0 && added - taken < QUEUE_LEAD) {
            fields = marker->stack[--depth];
        } else {
            object = object_address(marker->queue[taken++ % QUEUE_SIZE]);
            if (is_marked(lines, object)) {
                continue;
            }
            size_t words = object_words(word_at(base, object));
            fields = object_values(base, object);
            mark_words(lines, object, words < LARGE_OBJECT / WORD_SIZE ? words : 1);
            live_words += words;
        }
        for (; fields.start < fields.end; fields.start += WORD_SIZE) {
            Value value = *word_at(base, fields.start);
            if (is_small(value)) {
                continue;
            }
            if (UNLIKELY(value < heap_start)) {
                fixed_reach(&marker->heap->fixed, value);
            } else if (LIKELY(added - taken < QUEUE_SIZE)) {
                __builtin_prefetch(pointer_at(base, value));
                marker->queue[added++ % QUEUE_SIZE] = value;
            } else if (depth < MARK_STACK_SIZE) { // always, for fields that came from there
                marker->stack[depth++] = fields;
                break;
            } else {
                list_word(lines, &marker->deferred, object);
                break;
            }
        }
    }
    marker->taken = marker->added = marker->depth = 0;
    marker->live_words += live_words;
}

// The line does not say which of its later objects were deferred, so all are scanned.
static void resume_deferred(Marker *marker) {
    Base base = marker->heap->base;
    Line *lines = marker->heap->space.lines;
    Address object = unlist_line(lines, &marker->deferred);
    for (Address end = line_end(object); object < end;) {
        marker->stack[marker->depth++] = object_values(base, object);
        object += (Address)object_words(word_at(base, object)) * WORD_SIZE;
        object = find_word(lines, object, end, true);
    }
}

static void mark_root(void *context, Value *root) {
    Marker *marker = context;
    Value value = *root;
    if (is_small(value)) {
        return;
    }
    if (value < marker->heap->space.old.start) {
        fixed_reach(&marker->heap->fixed, value);
    } else if (!(value & STALE_ROOT)) {
        *root = value | STALE_ROOT;
        marker->queue[marker->added++] = value;
        if (marker->added == QUEUE_SIZE) {
            drain(marker);
        }
    }
}

size_t mark_heap(Heap *heap) {
    Marker marker = {.heap = heap, .stack = heap->mark_stack};
    visit_roots(heap, true, mark_root, &marker);
    fixed_reach_pinned(&heap->fixed);
    for (;;) {
        drain(&marker);
        Value *literal = fixed_next_value(&heap->fixed);
        if (literal != NULL) {
            mark_root(&marker, literal);
        } else if (marker.deferred != 0) {
            resume_deferred(&marker);
        } else {
            return marker.live_words * WORD_SIZE;
        }
    }
}
