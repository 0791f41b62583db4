// The stack's limit. It starts a modest way in, only so as to notice a stack that has been deep.
#include "gc/heap.h"

enum { MODEST_STACK = 8 * MIB };

static Address hard_limit(const Heap *heap) {
    return heap->space.stack.start + STACK_SLACK;
}

static Address modest_limit(const Heap *heap) {
    return heap->space.stack.end - MIN(MODEST_STACK, heap->space.stack.end - hard_limit(heap));
}

void heap_trip_limit(Heap *heap) {
    heap->registers->stack_limit = UINT32_MAX;
}

void heap_publish_limit(Heap *heap) {
    heap->registers->stack_limit = heap->stack_is_deep ? hard_limit(heap) : modest_limit(heap);
    // Tested after the store, so that a signal in between is not lost.
    if (heap->attention) {
        heap_trip_limit(heap);
    }
}

static size_t stack_room(const Heap *heap, bool is_deep) {
    return heap->space.stack.end - (is_deep ? hard_limit(heap) : modest_limit(heap));
}

static void set_deep(Heap *heap, bool is_deep) {
    heap_notify(heap, HEAP_STACK, stack_room(heap, heap->stack_is_deep), stack_room(heap, is_deep));
    heap->stack_is_deep = is_deep;
    heap_publish_limit(heap);
}

bool heap_grow_stack(Heap *heap, Address frame) {
    if (frame < modest_limit(heap)) {
        set_deep(heap, true);
    }
    return frame >= hard_limit(heap);
}

void heap_reset_stack(Heap *heap) {
    if (heap->stack_is_deep) {
        space_discard(&heap->space, (Area){heap->space.stack.start, modest_limit(heap)});
    }
    set_deep(heap, false);
}

void heap_set_attention(Heap *heap, bool attention) {
    heap->attention = attention;
    heap_publish_limit(heap);
}
