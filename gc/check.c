// The heap's consistency check: walks everything reachable, and moves nothing.
#include "gc/collector.h"
#include "lib/base/bitset.h"
#include "lib/base/table.h"

typedef enum { SMALL_OLD, LARGE_OLD, YOUNG, PART_COUNT } Part;

typedef struct {
    Heap *heap;
    Text *problem;
    bool failed;
    Arena arena;
    Area areas[PART_COUNT];
    Bitset starts[PART_COUNT];    // for each word of them: an object starts here
    Bitset unvisited[PART_COUNT]; // and is not yet seen
    Table remembered;
    VECTOR(Value) pending;
} Check;

static void report(Check *check, const char *what, Address where) {
    if (!check->failed) {
        text_format(check->problem, "%s at %08X", what, where);
    }
    check->failed = true;
}

// Notes the object at an address, and gives its end.
static size_t find_object(Check *check, Part part, Address address, Address limit) {
    const Value *start = word_at(check->heap->base, address);
    size_t size = object_words(start) * WORD_SIZE;
    if (!is_small(*start) || address + size > limit ||
        (size >= LARGE_OBJECT) != (part == LARGE_OLD)) {
        report(check, "damaged header", address);
    }
    bitset_add(check->starts[part], (address - check->areas[part].start) / WORD_SIZE);
    return address + size;
}

static void find_objects(Check *check, Part part, Area area) {
    check->areas[part] = area;
    check->starts[part] = bitset_create(&check->arena, area_size(area) / WORD_SIZE);
    if (part == LARGE_OLD) {
        VECTOR_EACH(object, &check->heap->old.large) {
            find_object(check, part, object->start, object->end);
        }
    } else {
        for (size_t address = area.start; address < area.end && !check->failed;) {
            address = find_object(check, part, (Address)address, area.end);
        }
    }
    check->unvisited[part] = bitset_copy(&check->arena, check->starts[part]);
}

static void check_value(void *context, Value *field) {
    Check *check = context;
    Value value = *field;
    if (is_small(value) || value == NO_VALUE || fixed_owner(&check->heap->fixed, value) != NULL) {
        return;
    }
    Part part = heap_is_young(check->heap, value)      ? YOUNG
                : value > check->heap->old.large_start ? LARGE_OLD
                                                       : SMALL_OLD;
    Address offset = object_address(value) - check->areas[part].start;
    if (!area_contains(check->areas[part], value) || offset % WORD_SIZE != 0 ||
        !bitset_has(check->starts[part], offset / WORD_SIZE)) {
        report(check, "pointer to no object", value);
    } else if (bitset_has(check->unvisited[part], offset / WORD_SIZE)) {
        bitset_remove(check->unvisited[part], offset / WORD_SIZE);
        VECTOR_PUSH_IN(&check->arena, &check->pending, value);
    }
}

static void check_fields(Check *check, Value *fields, size_t count) {
    const Heap *heap = check->heap;
    for (size_t i = 0; i < count; i++) {
        Address address = address_of(heap->base, &fields[i]);
        if (heap_is_young(heap, fields[i]) && address < heap->space.nursery.start &&
            table_find(&check->remembered, address) == NULL &&
            !is_marked(heap->space.lines, address)) {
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
    if (kind == KIND_HANDLE && heap_resource_type(check->heap, object) == &weak_resource) {
        check_value(check, &fields[WEAK_TARGET]);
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
}

bool heap_check(Heap *heap, Text *problem) {
    Check check = {.heap = heap, .problem = problem};
    find_objects(&check, SMALL_OLD, old_small_objects(&heap->old));
    find_objects(&check, LARGE_OLD, old_large_objects(&heap->old));
    find_objects(&check, YOUNG, (Area){heap->space.nursery.start, heap->registers->heap_next});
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
