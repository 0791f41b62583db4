// Cheney's algorithm: the copies not yet scanned are the work list, so nothing recurses.
#include "gc/collector.h"

typedef struct {
    Heap *heap;
    Base base;
    Value *next;            // where the next copy goes
    Address condemned_from; // objects above this address move
} Collection;

// A huge object's old pages are given back as it is copied, so that it is never in memory twice.
static void copy_rest(const Space *space, Value *to, const Value *from, size_t words) {
    enum { PIECE = 16 * MIB / WORD_SIZE };
    for (; words > PIECE; words -= PIECE, to += PIECE, from += PIECE) {
        memcpy(to, from, PIECE * sizeof(Value));
        space_discard(space,
                      (Area){address_of(space->base, from), address_of(space->base, from + PIECE)});
    }
    memcpy(to, from, words * sizeof(Value));
}

// Copies an object unless that is already done, and returns its new value.
static inline Value evacuate(const Collection *collection, Value object, Value **next) {
    Base base = collection->base;
    Value *from = word_at(base, object_address(object));
    Header header = from[0];
    if (!is_small(header)) {
        return header;
    }
    Value *to = *next;
    size_t words = 1 + header_size(header);
    if (UNLIKELY(kind_has_length(header_kind(header)))) {
        words = object_words(from);
    }
    // Most objects fit one 16-byte move. Both spaces have room for the excess.
    memcpy(to, from, 4 * sizeof(Value));
    if (words > 4) {
        copy_rest(&collection->heap->space, to + 4, from + 4, words - 4);
    }
    *next = to + words;
    return from[0] = object_at(address_of(base, to));
}

static inline void update(Collection *collection, Value *field, Value **next, bool major) {
    Value value = *field;
    if (is_small(value)) {
        return;
    }
    if (value > collection->condemned_from) {
        *field = evacuate(collection, value, next);
    } else if (major) {
        fixed_reach(&collection->heap->fixed, value);
    }
}

// Scans the copies from `scan` on, including those that the scan itself makes.
INLINE Value *scan_copies(Collection *collection, Value *scan, bool major) {
    Value *next = collection->next;
    while (scan < next) {
        Value *end = scan + object_words(scan);
        if (kind_holds_values(header_kind(*scan))) {
            for (Value *field = scan + 1; field < end; field++) {
                update(collection, field, &next, major);
            }
        }
        scan = end;
    }
    return collection->next = next;
}

static void update_young_root(void *context, Value *root) {
    Collection *collection = context;
    update(collection, root, &collection->next, false);
}

// A root may be visited twice, so one that is already in the new space must stay as it is.
static void update_any_root(void *context, Value *root) {
    Collection *collection = context;
    Heap *heap = collection->heap;
    if (!area_contains(heap->space.old[heap->current_old], *root)) {
        update(collection, root, &collection->next, true);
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

static void finish(Collection *collection, const Value *first_copy) {
    Heap *heap = collection->heap;
    heap->stats.copied_bytes += (size_t)(collection->next - first_copy) * WORD_SIZE;
    heap->old_next = address_of(heap->base, collection->next);
    heap->registers->heap_next = heap->space.nursery.start;
    heap->registers->remembered_next = heap->space.remembered.start;
    heap->remembered_overflow.count = 0;
}

static void update_remembered(Collection *collection, const Address *fields, size_t count) {
    for (size_t i = 0; i < count; i++) {
        update_young_root(collection, word_at(collection->base, fields[i]));
    }
}

void collect_minor(Heap *heap) {
    Base base = heap->base;
    Value *first_copy = word_at(base, heap->old_next);
    Collection collection = {heap, base, first_copy, heap->space.nursery.start};

    Area remembered = {heap->space.remembered.start, heap->registers->remembered_next};
    update_remembered(&collection, word_at(base, remembered.start),
                      area_size(remembered) / WORD_SIZE);
    update_remembered(&collection, heap->remembered_overflow.items,
                      heap->remembered_overflow.count);
    visit_roots(heap, false, update_young_root, &collection);

    scan_copies(&collection, first_copy, false);
    sweep_attachments(heap, false);
    finish(&collection, first_copy);
    heap->stats.minor_collections++;
}

void collect_major(Heap *heap) {
    heap->current_old = 1 - heap->current_old;
    Value *first_copy = word_at(heap->base, heap->space.old[heap->current_old].start);
    Collection collection = {heap, heap->base, first_copy, heap->space.old[0].start};

    visit_roots(heap, true, update_any_root, &collection);
    fixed_reach_pinned(&heap->fixed);

    Value *scan = scan_copies(&collection, first_copy, true);
    for (Value *value; (value = fixed_next_value(&heap->fixed)) != NULL;) {
        update(&collection, value, &collection.next, true);
        scan = scan_copies(&collection, scan, true);
    }

    sweep_attachments(heap, true);
    fixed_sweep(&heap->fixed);
    finish(&collection, first_copy);
    heap->stats.major_collections++;
}
