// Arrays with any integer as their lower bound: see ARRAY_ORIGIN.
#include "fam/prims/integers.h"
#include "fam/prims/support.h"

static Value lower_bound(Base base, Value array) {
    Value origin = object_fields(base, array)[ARRAY_ORIGIN];
    return is_small(origin) ? origin : object_fields(base, origin)[0];
}

// `*lower` is a root. The caller fills in the elements.
static Value new_array(Machine *machine, const Value *lower, size_t length) {
    Value origin = *lower;
    if (!is_small(origin) || small_number(origin) + (int64_t)length - 1 > SMALL_MAX) {
        origin = machine_new_object(machine, KIND_BLOCK, 1, 0);
        if (origin == NO_VALUE) {
            return NO_VALUE;
        }
        object_fields(machine->base, origin)[0] = *lower;
    }
    heap_protect(&machine->heap, &origin, 1);
    Value array = machine_new_sized(machine, KIND_ARRAY, length, 0);
    heap_unprotect(&machine->heap);
    if (array != NO_VALUE) {
        heap_fill(&machine->heap, &object_fields(machine->base, array)[ARRAY_ORIGIN], 1, origin);
    }
    return array;
}

Value primitive_array_make(Machine *machine, Value *arguments) {
    Value size = arguments[1];
    if (!is_count(size)) {
        bool negative = is_small(size) || bignum_is_negative(machine->base, size);
        return machine_fail(machine, negative ? "array" : "collect");
    }
    size_t length = (size_t)small_number(size);
    Value array = new_array(machine, &arguments[0], length);
    if (array != NO_VALUE) {
        heap_fill(&machine->heap, array_elements(machine->base, array), length, arguments[2]);
    }
    return array;
}

Value primitive_array_of_list(Machine *machine, Value *arguments) {
    Base base = machine->base;
    Value array = new_array(machine, &arguments[0], list_length(base, arguments[1]));
    if (array != NO_VALUE) {
        fill_from_list(machine, array_elements(base, array), arguments[1]);
    }
    return array;
}

Value primitive_array_lower_bound(Machine *machine, Value *arguments) {
    return lower_bound(machine->base, arguments[0]);
}

// The element of the array `arguments[0]` at index `arguments[1]`; NULL after a failure.
static Value *find_element(Machine *machine, const Value *arguments, const char *failure) {
    Base base = machine->base;
    Value operands[2] = {arguments[1], lower_bound(base, arguments[0])};
    heap_protect(&machine->heap, operands, 2);
    Value offset = primitive_subtract(machine, operands);
    heap_unprotect(&machine->heap);
    if (offset == NO_VALUE) {
        return NULL;
    }
    if (!is_count(offset) || (uint32_t)small_number(offset) >= object_length(base, arguments[0])) {
        machine_fail(machine, failure);
        return NULL;
    }
    return array_elements(base, arguments[0]) + small_number(offset);
}

Value primitive_array_get(Machine *machine, Value *arguments) {
    const Value *element = find_element(machine, arguments, "sub");
    return element != NULL ? *element : NO_VALUE;
}

Value primitive_array_set(Machine *machine, Value *arguments) {
    Value *element = find_element(machine, arguments, "update");
    if (element == NULL) {
        return NO_VALUE;
    }
    heap_store(&machine->heap, element, arguments[2]);
    return VALUE_UNIT;
}
