// Arrays, vectors, strings and arrays of bytes, all indexed from 0. Sizes fail with "Size", and
// positions with "Subscript".
#include "fam/prims/support.h"

// The most that a small integer can count. The heap may hold less.
enum { MAX_LENGTH = SMALL_MAX };
static Value *element_at(Base base, Value array, Value index) {
    return array_elements(base, array) + small_number(index);
}

static void set_tag(Base base, Value object, uint32_t tag) {
    *word_at(base, object_address(object)) = make_header(object_kind(base, object), 0, tag);
}

// ---- Arrays and vectors

// The caller fills in the elements.
static Value new_elements(Machine *machine, size_t length, uint32_t tag) {
    Value array = machine_new_sized(machine, KIND_ARRAY, length, tag);
    if (array != NO_VALUE) {
        object_fields(machine->base, array)[ARRAY_ORIGIN] = small_value(0);
    }
    return array;
}

static void move_elements(Heap *heap, Value *to, const Value *from, size_t count) {
    if (address_of(heap->base, to) >= heap->space.nursery.start) {
        memmove(to, from, count * sizeof(Value));
    } else if (to < from) {
        for (size_t i = 0; i < count; i++) {
            heap_store(heap, &to[i], from[i]);
        }
    } else {
        for (size_t i = count; i-- > 0;) {
            heap_store(heap, &to[i], from[i]);
        }
    }
}

Value primitive_array_new(Machine *machine, Value *arguments) {
    if (!is_count(arguments[0])) {
        return machine_fail(machine, "Size");
    }
    size_t length = (size_t)small_number(arguments[0]);
    Value array = new_elements(machine, length, 0);
    if (array != NO_VALUE) {
        heap_fill(&machine->heap, array_elements(machine->base, array), length, arguments[1]);
    }
    return array;
}

static Value from_list(Machine *machine, const Value *list, uint32_t tag) {
    Base base = machine->base;
    Value array = new_elements(machine, list_length(base, *list), tag);
    if (array != NO_VALUE) {
        fill_from_list(machine, array_elements(base, array), *list);
    }
    return array;
}

Value primitive_array_from_list(Machine *machine, Value *arguments) {
    return from_list(machine, arguments, 0);
}

Value primitive_vector_from_list(Machine *machine, Value *arguments) {
    return from_list(machine, arguments, VECTOR_TAG);
}

static Value extract_elements(Machine *machine, const Value *arguments, uint32_t tag) {
    Base base = machine->base;
    if (!has_span(base, arguments[0], arguments[1], arguments[2])) {
        return machine_fail(machine, "Subscript");
    }
    size_t length = (size_t)small_number(arguments[2]);
    Value copy = new_elements(machine, length, tag);
    if (copy != NO_VALUE) {
        Value *elements = array_elements(base, copy);
        if (!heap_is_young(&machine->heap, copy)) {
            heap_fill(&machine->heap, elements, length, VALUE_UNIT); // the barrier reads them
        }
        move_elements(&machine->heap, elements, element_at(base, arguments[0], arguments[1]),
                      length);
    }
    return copy;
}

Value primitive_array_extract(Machine *machine, Value *arguments) {
    return extract_elements(machine, arguments, 0);
}

Value primitive_vector_extract(Machine *machine, Value *arguments) {
    return extract_elements(machine, arguments, VECTOR_TAG);
}

// The arguments are those of array_copy or bytes_copy.
static bool can_copy(Base base, const Value *arguments) {
    return has_span(base, arguments[0], arguments[1], arguments[2]) &&
           has_span(base, arguments[3], arguments[4], arguments[2]);
}

Value primitive_array_copy(Machine *machine, Value *arguments) {
    Base base = machine->base;
    if (!can_copy(base, arguments)) {
        return machine_fail(machine, "Subscript");
    }
    move_elements(&machine->heap, element_at(base, arguments[3], arguments[4]),
                  element_at(base, arguments[0], arguments[1]), (size_t)small_number(arguments[2]));
    return VALUE_UNIT;
}

Value primitive_array_freeze(Machine *machine, Value *arguments) {
    set_tag(machine->base, arguments[0], VECTOR_TAG);
    return arguments[0];
}

Value primitive_array_max_length(Machine *machine, Value *arguments) {
    (void)machine, (void)arguments;
    return small_value(MAX_LENGTH);
}

// ---- Strings and arrays of bytes

Value primitive_bytes_new(Machine *machine, Value *arguments) {
    if (!is_count(arguments[0])) {
        return machine_fail(machine, "Size");
    }
    size_t length = (size_t)small_number(arguments[0]);
    Value bytes = machine_new_sized(machine, KIND_STRING, length, BYTES_TAG);
    if (bytes != NO_VALUE) {
        memset(string_bytes(machine->base, bytes), small_number(arguments[1]), length);
    }
    return bytes;
}

static Value extract_bytes(Machine *machine, const Value *arguments, uint32_t tag) {
    Base base = machine->base;
    if (!has_span(base, arguments[0], arguments[1], arguments[2])) {
        return machine_fail(machine, "Subscript");
    }
    size_t length = (size_t)small_number(arguments[2]);
    if (length == 1 && tag != BYTES_TAG) {
        return machine_character(machine, (uint8_t)*byte_at(base, arguments[0], arguments[1]));
    }
    Value copy = machine_new_sized(machine, KIND_STRING, length, tag);
    if (copy != NO_VALUE) {
        memcpy(string_bytes(base, copy), byte_at(base, arguments[0], arguments[1]), length);
    }
    return copy;
}

Value primitive_bytes_extract(Machine *machine, Value *arguments) {
    return extract_bytes(machine, arguments, BYTES_TAG);
}

Value primitive_string_extract(Machine *machine, Value *arguments) {
    return extract_bytes(machine, arguments, 0);
}

Value primitive_bytes_copy(Machine *machine, Value *arguments) {
    Base base = machine->base;
    if (!can_copy(base, arguments)) {
        return machine_fail(machine, "Subscript");
    }
    memmove(byte_at(base, arguments[3], arguments[4]), byte_at(base, arguments[0], arguments[1]),
            (size_t)small_number(arguments[2]));
    return VALUE_UNIT;
}

Value primitive_bytes_freeze(Machine *machine, Value *arguments) {
    Base base = machine->base;
    if (object_length(base, arguments[0]) == 1) {
        return machine_character(machine, (uint8_t)*string_bytes(base, arguments[0]));
    }
    set_tag(base, arguments[0], 0);
    return arguments[0];
}

Value primitive_bytes_max_length(Machine *machine, Value *arguments) {
    return primitive_array_max_length(machine, arguments);
}
