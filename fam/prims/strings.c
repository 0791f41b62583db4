// Strings are immutable, so a result equal to an argument is that argument.
#include "fam/prims/support.h"

static bool is_code(Value integer) {
    return is_count(integer) && small_number(integer) <= UINT8_MAX;
}

// Copies all of `string`, and returns where the copy ends.
static char *copy_string_to(char *to, Base base, Value string) {
    uint32_t length = object_length(base, string);
    if (length == 1) {
        *to = *string_bytes(base, string);
    } else {
        memcpy(to, string_bytes(base, string), length);
    }
    return to + length;
}

Value primitive_concat(Machine *machine, Value *arguments) {
    Base base = machine->base;
    size_t left_length = object_length(base, arguments[0]);
    size_t right_length = object_length(base, arguments[1]);
    if (left_length == 0 || right_length == 0) {
        return arguments[left_length == 0];
    }
    Value string = machine_new_sized(machine, KIND_STRING, left_length + right_length, 0);
    if (string != NO_VALUE) {
        char *middle = copy_string_to(string_bytes(base, string), base, arguments[0]);
        copy_string_to(middle, base, arguments[1]);
    }
    return string;
}

Value primitive_extract(Machine *machine, Value *arguments) {
    Base base = machine->base;
    int64_t available = object_length(base, arguments[0]);
    int64_t offset = (int64_t)small_number(arguments[1]) - 1;
    int64_t length = small_number(arguments[2]);
    if (!is_small(arguments[1]) || !is_count(arguments[2]) || offset < 0 ||
        offset + length > available) {
        return machine_fail(machine, "extract");
    }
    if (length == 1) {
        return machine_character(machine, (uint8_t)string_bytes(base, arguments[0])[offset]);
    }
    if (length == available) {
        return arguments[0];
    }
    Value string = machine_new_sized(machine, KIND_STRING, (size_t)length, 0);
    if (string != NO_VALUE) {
        memcpy(string_bytes(base, string), string_bytes(base, arguments[0]) + offset,
               (size_t)length);
    }
    return string;
}

static Value explode(Machine *machine, const Value *string, bool as_codes) {
    Base base = machine->base;
    Value list = VALUE_NIL;
    heap_protect(&machine->heap, &list, 1);
    for (uint32_t i = object_length(base, *string); i-- > 0 && list != NO_VALUE;) {
        Value cell = machine_new_object(machine, KIND_BLOCK, 2, 0);
        if (cell != NO_VALUE) {
            uint8_t code = (uint8_t)string_bytes(base, *string)[i];
            Value *fields = object_fields(base, cell);
            fields[0] = as_codes ? small_value(code) : machine_character(machine, code);
            fields[1] = list;
        }
        list = cell;
    }
    heap_unprotect(&machine->heap);
    return list;
}

Value primitive_explode(Machine *machine, Value *arguments) {
    return explode(machine, arguments, false);
}

Value primitive_explode_ascii(Machine *machine, Value *arguments) {
    return explode(machine, arguments, true);
}

Value primitive_implode(Machine *machine, Value *arguments) {
    Base base = machine->base;
    size_t length = 0;
    Value last = NO_VALUE; // that is not empty
    for (Value list = arguments[0]; list != VALUE_NIL; list = list_tail(base, list)) {
        uint32_t part = object_length(base, list_head(base, list));
        last = part > 0 ? list_head(base, list) : last;
        length += part;
    }
    if (length > 0 && length == object_length(base, last)) {
        return last;
    }
    Value string = machine_new_sized(machine, KIND_STRING, length, 0);
    if (string != NO_VALUE) {
        char *next = string_bytes(base, string);
        for (Value list = arguments[0]; list != VALUE_NIL; list = list_tail(base, list)) {
            next = copy_string_to(next, base, list_head(base, list));
        }
    }
    return string;
}

Value primitive_implode_ascii(Machine *machine, Value *arguments) {
    Base base = machine->base;
    size_t length = 0;
    for (Value list = arguments[0]; list != VALUE_NIL; list = list_tail(base, list), length++) {
        if (!is_code(list_head(base, list))) {
            return machine_fail(machine, "implodeascii");
        }
    }
    if (length == 1) {
        return machine_character(machine, (uint8_t)small_number(list_head(base, arguments[0])));
    }
    Value string = machine_new_sized(machine, KIND_STRING, length, 0);
    if (string != NO_VALUE) {
        char *next = string_bytes(base, string);
        for (Value list = arguments[0]; list != VALUE_NIL; list = list_tail(base, list)) {
            *next++ = (char)small_number(list_head(base, list));
        }
    }
    return string;
}

Value primitive_character(Machine *machine, Value *arguments) {
    return is_code(arguments[0]) ? machine_character(machine, (uint8_t)small_number(arguments[0]))
                                 : machine_fail(machine, "chr");
}

Value primitive_string_compare(Machine *machine, Value *arguments) {
    Base base = machine->base;
    uint32_t left_length = object_length(base, arguments[0]);
    uint32_t right_length = object_length(base, arguments[1]);
    int order = memcmp(string_bytes(base, arguments[0]), string_bytes(base, arguments[1]),
                       MIN(left_length, right_length));
    if (order == 0) {
        order = (int)left_length - (int)right_length;
    }
    return small_value((order > 0) - (order < 0));
}
