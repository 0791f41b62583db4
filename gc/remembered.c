// The write barrier's slow paths: see heap_store.
#include "gc/heap.h"

#include "lib/base/table.h"

static void forget_repeats(Heap *heap) {
    Table seen = {0};
    size_t kept = 0;
    VECTOR_EACH(field, &heap->remembered_overflow) {
        if (table_insert(&seen, *field)->number++ == 0) {
            heap->remembered_overflow.items[kept++] = *field;
        }
    }
    heap->remembered_overflow.count = kept;
    table_free(&seen);
}

void heap_spill_remembered(Heap *heap) {
    Address start = heap->space.remembered.start;
    for (Address entry = start; entry < heap->registers->remembered_next; entry += WORD_SIZE) {
        VECTOR_PUSH(&heap->remembered_overflow, *word_at(heap->base, entry));
    }
    heap->registers->remembered_next = start;
    heap->stats.remembered_spills++;
    // A loop that stores without allocating never collects, and notes the same fields again and
    // again. Keeping each once bounds the list by the size of the heap.
    if (heap->remembered_overflow.count * WORD_SIZE > 2 * heap_old_used(heap) + MIB) {
        forget_repeats(heap);
    }
    heap->registers->heap_limit = 0;
}

void heap_fill(Heap *heap, Value *fields, size_t count, Value value) {
    bool needs_barrier =
        heap_is_young(heap, value) && address_of(heap->base, fields) < heap->space.nursery.start;
    if (needs_barrier || value == 0) {
        memset(fields, 0, count * sizeof(Value));
    }
    if (needs_barrier) {
        for (size_t i = 0; i < count; i++) {
            heap_store(heap, &fields[i], value);
        }
    } else if (value != 0 && count > 0) {
        // Doubling the filled part lets the C library's wide moves do the work.
        fields[0] = value;
        for (size_t filled = 1; filled < count; filled *= 2) {
            memcpy(fields + filled, fields, MIN(filled, count - filled) * sizeof(Value));
        }
    }
}
