// The minor collection, by Cheney's algorithm: the copies not yet scanned are the work list, so
// nothing recurses.
#include "gc/collector.h"

typedef struct {
    Base base;
    Value *next;     // where the next copy goes
    Address nursery; // objects above this address move
} Collection;

// Copies an object unless that is already done, and returns its new value.
static inline Value evacuate(Collection *collection, Value object) {
    Value *from = word_at(collection->base, object_address(object));
    Header header = from[0];
    if (!is_small(header)) {
        return header;
    }
    Value *to = collection->next;
    size_t words = object_words(from);
    // Most objects fit one 16-byte move. Both spaces have room for the excess.
    memcpy(to, from, 4 * sizeof(Value));
    if (words > 4) {
        memcpy(to + 4, from + 4, (words - 4) * sizeof(Value));
    }
    collection->next = to + words;
    return from[0] = object_at(address_of(collection->base, to));
}

static inline void update(Collection *collection, Value *field) {
    Value value = *field;
    if (!is_small(value) && value > collection->nursery) {
        *field = evacuate(collection, value);
    }
}

static void update_root(void *context, Value *root) {
    update(context, root);
}

// Scans the copies from `scan` on, including those that the scan itself makes. Gives their end.
static Value *scan_copies(Collection collection, Value *scan) {
    while (scan < collection.next) {
        Value *end = scan + object_words(scan);
        if (kind_holds_values(header_kind(*scan))) {
            for (Value *field = scan + 1; field < end; field++) {
                update(&collection, field);
            }
        }
        scan = end;
    }
    return scan;
}

static Value survivor(const void *context, Value value) {
    const Heap *heap = context;
    if (!heap_is_young(heap, value)) {
        return value;
    }
    Header forwarded = object_header(heap->base, value);
    return is_small(forwarded) ? NO_VALUE : forwarded;
}

void collect_minor(Heap *heap) {
    Value *first_copy = word_at(heap->base, heap->old.next);
    Collection collection = {heap->base, first_copy, heap->space.nursery.start};
    visit_remembered(heap, update_root, &collection);
    visit_roots(heap, false, update_root, &collection);
    Value *end = scan_copies(collection, first_copy);
    sweep_attachments(heap, false, survivor, heap);

    old_set_next(&heap->old, address_of(heap->base, end));
    heap->registers->heap_next = heap->space.nursery.start;
    heap->stats.copied_bytes += (size_t)(end - first_copy) * WORD_SIZE;
}
