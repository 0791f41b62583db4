// Joining, searching, comparing and hashing strings, for Standard ML. Positions count from 0.
#include "fam/arithmetic.h"
#include "fam/prims/integers.h"
#include "fam/prims/support.h"
#include "lib/base/table.h"

#include <string.h>

Value primitive_string_append(Machine *machine, Value *arguments) {
    Base base = machine->base;
    size_t length = (size_t)object_length(base, arguments[0]) + object_length(base, arguments[1]);
    return length > SMALL_MAX ? machine_fail(machine, "Size")
                              : primitive_concat(machine, arguments);
}

static char *put_string(char *to, Base base, Value string) {
    return mempcpy(to, string_bytes(base, string), object_length(base, string));
}

Value primitive_string_join(Machine *machine, Value *arguments) {
    Base base = machine->base;
    size_t count = 0, length = 0;
    for (Value list = arguments[1]; list != VALUE_NIL; list = list_tail(base, list), count++) {
        length += object_length(base, list_head(base, list));
    }
    size_t separators = count == 0 ? 0 : (count - 1) * object_length(base, arguments[0]);
    if (length + separators > SMALL_MAX) {
        return machine_fail(machine, "Size");
    }
    if (separators == 0) {
        return primitive_implode(machine, &arguments[1]);
    }
    if (length + separators == 1) {
        return arguments[0];
    }
    Value string = machine_new_sized(machine, KIND_STRING, length + separators, 0);
    if (string != NO_VALUE) {
        char *next = put_string(string_bytes(base, string), base, list_head(base, arguments[1]));
        for (Value list = list_tail(base, arguments[1]); list != VALUE_NIL;
             list = list_tail(base, list)) {
            next = put_string(put_string(next, base, arguments[0]), base, list_head(base, list));
        }
    }
    return string;
}

Value primitive_string_occurs_at(Machine *machine, Value *arguments) {
    Base base = machine->base;
    uint32_t length = object_length(base, arguments[0]);
    bool occurs = has_span(base, arguments[1], arguments[2], small_value((int32_t)length)) &&
                  memcmp(string_bytes(base, arguments[0]),
                         byte_at(base, arguments[1], arguments[2]), length) == 0;
    return occurs ? VALUE_TRUE : VALUE_FALSE;
}

Value primitive_string_search(Machine *machine, Value *arguments) {
    Base base = machine->base;
    if (!has_span(base, arguments[1], arguments[2], arguments[3])) {
        return machine_fail(machine, "Subscript");
    }
    const char *found =
        memmem(byte_at(base, arguments[1], arguments[2]), (size_t)small_number(arguments[3]),
               string_bytes(base, arguments[0]), object_length(base, arguments[0]));
    return small_value(found == NULL ? -1 : (int32_t)(found - string_bytes(base, arguments[1])));
}

Value primitive_substring_compare(Machine *machine, Value *arguments) {
    enum { STRING, START, COUNT };
    Base base = machine->base;
    const Value *left = object_fields(base, arguments[0]);
    const Value *right = object_fields(base, arguments[1]);
    int32_t left_count = small_number(left[COUNT]), right_count = small_number(right[COUNT]);
    int order =
        memcmp(byte_at(base, left[STRING], left[START]), byte_at(base, right[STRING], right[START]),
               (size_t)MIN(left_count, right_count));
    return small_value(order == 0 ? left_count - right_count : (order > 0) - (order < 0));
}

Value primitive_string_hash(Machine *machine, Value *arguments) {
    Base base = machine->base;
    if (!has_span(base, arguments[0], arguments[1], arguments[2])) {
        return machine_fail(machine, "Subscript");
    }
    uint64_t hash =
        hash_bytes(byte_at(base, arguments[0], arguments[1]), (size_t)small_number(arguments[2]));
    return integer_from_wide(machine, wrap_bits(hash, small_number(arguments[3])));
}
