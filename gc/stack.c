// The stack's limit, and the clearing that keeps its unused words harmless (see gc/heap.h).
//
// The limit stays a short way beyond the top and is moved out on demand. It thereby bounds what has
// been written since the last collection, which is all that the next one must clear.
#include "gc/heap.h"

enum { LEAST_REACH = 8 * KIB, KEPT_STACK = 8 * MIB };

static Address hard_limit(const Heap *heap) {
    return heap->space.stack.start + STACK_SLACK;
}

static void publish_limit(Heap *heap) {
    heap->registers->stack_limit = heap->stack_reach;
    // Tested after the store, so that a signal in between is not lost.
    if (heap->attention) {
        heap->registers->stack_limit = UINT32_MAX;
    }
}

static void set_lowest(Heap *heap, Address lowest) {
    Address end = heap->space.stack.end;
    heap_notify(heap, HEAP_STACK, round_up(end - heap->stack_lowest, KIB),
                round_up(end - lowest, KIB));
    heap->stack_lowest = lowest;
}

static void reach_beyond(Heap *heap, Address address, size_t distance) {
    Address limit = hard_limit(heap);
    heap->stack_reach = address > limit + distance ? address - (Address)distance : limit;
    set_lowest(heap, MIN(heap->stack_lowest, heap->stack_reach));
    publish_limit(heap);
}

bool heap_grow_stack(Heap *heap, Address frame) {
    if (frame < hard_limit(heap)) {
        return false;
    }
    if (frame <= heap->stack_reach) {
        reach_beyond(heap, frame, LEAST_REACH + (heap->space.stack.end - frame) / 4);
    }
    return true;
}

void heap_note_frame(Heap *heap, size_t bytes) {
    heap->largest_frame = MAX(heap->largest_frame, bytes);
}

void heap_clear_dead_stack(Heap *heap) {
    Address top = heap->registers->stack_top;
    Address written = heap->stack_reach - (Address)MIN(2 * heap->largest_frame + KIB, STACK_SLACK);
    if (written < top) {
        memset(pointer_at(heap->base, written), 0, top - written);
    }
    reach_beyond(heap, top, LEAST_REACH);
}

void heap_trim_stack(Heap *heap) {
    Address top = heap->registers->stack_top;
    if (heap->stack_lowest + KEPT_STACK < top) {
        Area deep = {heap->space.stack.start, (top - KEPT_STACK) & ~(Address)(MIB - 1)};
        space_discard(&heap->space, deep);
        heap->stack_reach = MAX(heap->stack_reach, top - KEPT_STACK - MIB);
        heap_clear_dead_stack(heap);
        set_lowest(heap, heap->stack_reach);
    }
}

void heap_set_attention(Heap *heap, bool attention) {
    heap->attention = attention;
    publish_limit(heap);
}
