// The remembered set, and the write barrier's slow paths: see heap_store.
#include "gc/collector.h"

static const Address *first_entry(const Heap *heap) {
    return word_at(heap->base, heap->space.remembered.start);
}

static const Address *end_of_entries(const Heap *heap) {
    return word_at(heap->base, heap->registers->remembered_next);
}

// A loop that stores without allocating never collects, and may note any number of fields, or the
// same ones again and again. As marks they need no more memory, and each is kept once.
void heap_spill_remembered(Heap *heap) {
    for (const Address *field = first_entry(heap); field < end_of_entries(heap); field++) {
        mark_words(heap->space.lines, *field, 1);
        list_word(heap->space.lines, &heap->spilled, *field);
    }
    heap->registers->remembered_next = heap->space.remembered.start;
    heap->stats.remembered_spills++;
    heap->registers->heap_limit = 0;
}

void visit_remembered(Heap *heap, RootVisitor *visitor, void *context) {
    for (const Address *field = first_entry(heap), *end = end_of_entries(heap); field < end;
         field++) {
        visitor(context, word_at(heap->base, *field));
    }
    heap->registers->remembered_next = heap->space.remembered.start;
    while (heap->spilled != 0) {
        Value *words = word_at(heap->base, heap->spilled * LINE_SIZE);
        Line *line = &heap->space.lines[heap->spilled];
        for (uint64_t bits = line->bits; bits != 0; bits &= bits - 1) {
            visitor(context, words + __builtin_ctzll(bits));
        }
        heap->spilled = line->next;
        *line = (Line){0};
    }
}

void forget_spilled(Heap *heap) {
    while (heap->spilled != 0) {
        line_at(heap->space.lines, unlist_line(heap->space.lines, &heap->spilled))->bits = 0;
    }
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
