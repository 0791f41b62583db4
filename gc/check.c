// The heap's consistency check: walks everything reachable, and moves nothing.
#include "gc/collector.h"
#include "lib/base/bitset.h"
#include "lib/base/table.h"

typedef struct {
    Heap *heap;
    Text *problem;
    bool failed;
    Arena arena;
    Area areas[2];       // the parts of the old space and the nursery that hold objects
    Bitset unvisited[2]; // for each word of them: an object starts here, and is not yet seen
    Bitset starts[2];
    Table remembered;
    VECTOR(Value) pending;
} Check;

static void report(Check *check, const char *what, Address where) {
    if (!check->failed) {
        text_format(check->problem, "%s at %08X", what, where);
    }
    check->failed = true;
}

static void find_objects(Check *check, int index) {
    Area area = check->areas[index];
    check->starts[index] = bitset_create(&check->arena, area_size(area) / WORD_SIZE);
    size_t address = area.start;
    while (address < area.end && !check->failed) {
        const Value *start = word_at(check->heap->base, (Address)address);
        size_t size = object_words(start) * WORD_SIZE;
        if (!is_small(*start) || address + size > area.end) {
            report(check, "damaged header", (Address)address);
        }
        bitset_add(check->starts[index], (address - area.start) / WORD_SIZE);
        address += size;
    }
    check->unvisited[index] = bitset_copy(&check->arena, check->starts[index]);
}

static void check_value(void *context, Value *field) {
    Check *check = context;
    Value value = *field;
    if (is_small(value) || value == NO_VALUE || fixed_owner(&check->heap->fixed, value) != NULL) {
        return;
    }
    int index = heap_is_young(check->heap, value);
    Address offset = object_address(value) - check->areas[index].start;
    if (!area_contains(check->areas[index], value) || offset % WORD_SIZE != 0 ||
        !bitset_has(check->starts[index], offset / WORD_SIZE)) {
        report(check, "pointer to no object", value);
    } else if (bitset_has(check->unvisited[index], offset / WORD_SIZE)) {
        bitset_remove(check->unvisited[index], offset / WORD_SIZE);
        VECTOR_PUSH_IN(&check->arena, &check->pending, value);
    }
}

static void check_fields(Check *check, Value *fields, size_t count) {
    const Heap *heap = check->heap;
    for (size_t i = 0; i < count; i++) {
        Address address = address_of(heap->base, &fields[i]);
        if (heap_is_young(heap, fields[i]) && address < heap->space.nursery.start &&
            table_find(&check->remembered, address) == NULL) {
            report(check, "young object in an old field that is not remembered", address);
        }
        check_value(check, &fields[i]);
    }
}

static void check_object(Check *check, Value object) {
    Base base = check->heap->base;
    Value *fields = object_fields(base, object);
    Kind kind = object_kind(base, object);
    if (kind_holds_values(kind)) {
        check_fields(check, fields, object_words(fields - 1) - 1);
    }
    if (kind == KIND_CLOSURE && !fixed_owner(&check->heap->fixed, fields[CLOSURE_FUNCTION])) {
        report(check, "closure of no function", object);
    }
    if (kind == KIND_STRING && string_bytes(base, object)[object_length(base, object)] != '\0') {
        report(check, "string without its padding", object);
    }
}

static void find_remembered(Check *check) {
    const Heap *heap = check->heap;
    Address end = heap->registers->remembered_next;
    for (Address entry = heap->space.remembered.start; entry < end; entry += WORD_SIZE) {
        table_insert(&check->remembered, *word_at(heap->base, entry));
    }
    VECTOR_EACH(field, &heap->remembered_overflow) {
        table_insert(&check->remembered, *field);
    }
}

bool heap_check(Heap *heap, Text *problem) {
    Check check = {.heap = heap, .problem = problem};
    check.areas[0] = (Area){heap->space.old[heap->current_old].start, heap->old_next};
    check.areas[1] = (Area){heap->space.nursery.start, heap->registers->heap_next};
    find_objects(&check, 0);
    find_objects(&check, 1);
    find_remembered(&check);

    visit_roots(heap, true, check_value, &check);
    VECTOR_EACH(owner, &heap->fixed.owners) {
        check_fields(&check, (*owner)->values, (*owner)->value_count);
    }
    while (check.pending.count > 0 && !check.failed) {
        check_object(&check, VECTOR_POP(&check.pending));
    }
    table_free(&check.remembered);
    arena_free(&check.arena);
    return !check.failed;
}
