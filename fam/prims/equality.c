// Structural equality. Mutable objects, closures and handles are equal only to themselves, so no
// cycle is ever followed.
#include "fam/machine.h"

#include <math.h>

enum { LOCAL_PAIRS = 64 };

typedef struct {
    Value left, right;
} Pair;

// The pairs still to compare. Only deep structures spill to the C heap.
typedef struct {
    Pair local[LOCAL_PAIRS];
    size_t local_count;
    VECTOR(Pair) spilled;
    bool overflowed; // the C heap too
} Agenda;

static bool make_room(Agenda *agenda) {
    size_t capacity = MAX(2 * agenda->spilled.capacity, LOCAL_PAIRS);
    Pair *items = realloc(agenda->spilled.items, capacity * sizeof(Pair));
    agenda->overflowed = items == NULL;
    if (items != NULL) {
        agenda->spilled.items = items;
        agenda->spilled.capacity = capacity;
    }
    return items != NULL;
}

static bool defer(Agenda *agenda, Pair pair) {
    if (agenda->local_count < LOCAL_PAIRS) {
        agenda->local[agenda->local_count++] = pair;
    } else if (agenda->spilled.count < agenda->spilled.capacity || make_room(agenda)) {
        agenda->spilled.items[agenda->spilled.count++] = pair;
    } else {
        return false;
    }
    return true;
}

static bool take_next(Agenda *agenda, Pair *pair) {
    if (agenda->local_count == 0) {
        return false;
    }
    *pair = agenda->spilled.count > 0 ? VECTOR_POP(&agenda->spilled)
                                      : agenda->local[--agenda->local_count];
    return true;
}

static inline bool has_parts(Header header) {
    return header_kind(header) == KIND_BLOCK || header == vector_header();
}

// For distinct objects with this same header, and no parts.
static inline bool leaves_equal(Base base, Header header, Value left, Value right) {
    if (header == string_header() || header_kind(header) == KIND_BIGNUM) {
        return same_bytes(base, left, right);
    }
    if (header == real_header()) {
        // One NaN is equal to itself as the same word, and no result may depend on sharing.
        double left_number = real_number(base, left);
        double right_number = real_number(base, right);
        return left_number == right_number || (isnan(left_number) && isnan(right_number));
    }
    return false;
}

static inline bool headers_match(Base base, Value left, Value right) {
    return !is_small(left & right) && object_header(base, left) == object_header(base, right);
}

// Compares two blocks or vectors with the same header, except for those in them, which it defers so
// that the first is taken first. The rest of a list then waits as one pair, however long it is.
static bool fields_equal(Base base, Pair blocks, Agenda *agenda) {
    const Value *left = object_fields(base, blocks.left);
    const Value *right = object_fields(base, blocks.right);
    uint32_t count = header_size(object_header(base, blocks.left));
    if (UNLIKELY(object_header(base, blocks.left) == vector_header())) {
        if (left[LENGTH_FIELD] != right[LENGTH_FIELD]) {
            return false;
        }
        count = ARRAY_ELEMENTS + object_length(base, blocks.left);
    }
    for (uint32_t i = count; i-- > 0;) {
        if (left[i] == right[i]) {
            continue;
        }
        if (!headers_match(base, left[i], right[i])) {
            return false;
        }
        Header header = object_header(base, left[i]);
        if (has_parts(header) ? !defer(agenda, (Pair){left[i], right[i]})
                              : !leaves_equal(base, header, left[i], right[i])) {
            return false;
        }
    }
    return true;
}

static Value compare_blocks(Machine *machine, Pair pair) {
    Base base = machine->base;
    Agenda agenda;
    agenda.overflowed = false;
    agenda.local_count = 0;
    memset(&agenda.spilled, 0, sizeof agenda.spilled);
    // Shared parts are compared each time they are met, so this can take any length of time.
    bool equal;
    do {
        equal = fields_equal(base, pair, &agenda);
    } while (equal && !machine->heap.attention && take_next(&agenda, &pair));
    if (agenda.spilled.items != NULL) {
        VECTOR_FREE(&agenda.spilled);
    }
    if (agenda.overflowed) {
        return machine_fail(machine, "collect");
    }
    if (UNLIKELY(machine->heap.attention) && machine_take_interrupt(machine)) {
        return machine_fail(machine, "interrupt");
    }
    return boolean_value(equal);
}

Value primitive_equal(Machine *machine, Value *arguments) {
    Base base = machine->base;
    Value left = arguments[0];
    Value right = arguments[1];
    if (left == right || !headers_match(base, left, right)) {
        return boolean_value(left == right);
    }
    Header header = object_header(base, left);
    return has_parts(header) ? compare_blocks(machine, (Pair){left, right})
                             : boolean_value(leaves_equal(base, header, left, right));
}
