// Updates of a record whose width was not known to the compiler. A record is a block, or unit if it
// has no fields; a field that holds a Ref is a mutable one.
#include "fam/prims/support.h"

static uint32_t record_width(Base base, Value record) {
    return is_small(record) ? 0 : header_size(object_header(base, record));
}

// The record `arguments[0]`, with the field `arguments[2]` in place of the `dropped` ones at the
// position `arguments[1]`.
static Value splice(Machine *machine, const Value *arguments, uint32_t dropped) {
    Base base = machine->base;
    uint32_t width = record_width(base, arguments[0]) + 1 - dropped;
    uint32_t position = (uint32_t)small_number(arguments[1]);
    if (width > MAX_FIELDS || position >= width) {
        return machine_fail(machine, "record");
    }
    Value record = machine_new_object(machine, KIND_BLOCK, width, 0);
    for (uint32_t i = 0; record != NO_VALUE && i < width; i++) {
        uint32_t source = i < position ? i : i - 1 + dropped;
        object_fields(base, record)[i] =
            i == position ? arguments[2] : object_fields(base, arguments[0])[source];
    }
    return record;
}

Value primitive_record_insert(Machine *machine, Value *arguments) {
    return splice(machine, arguments, 0);
}

Value primitive_record_replace(Machine *machine, Value *arguments) {
    return splice(machine, arguments, 1);
}

// Blocks never change once made, so each new Ref goes into a new copy of the record.
Value primitive_record_clone(Machine *machine, Value *arguments) {
    Base base = machine->base;
    Value operands[3] = {arguments[0], VALUE_UNIT, VALUE_UNIT};
    Value result = operands[0];
    heap_protect(&machine->heap, operands, COUNT_OF(operands));
    for (uint32_t i = record_width(base, result); i-- > 0 && result != NO_VALUE;) {
        Value field = object_fields(base, operands[0])[i];
        if (is_small(field) || object_kind(base, field) != KIND_REF) {
            continue;
        }
        result = machine_new_object(machine, KIND_REF, 1, 0);
        if (result != NO_VALUE) {
            field = object_fields(base, operands[0])[i];
            object_fields(base, result)[0] = object_fields(base, field)[0];
            operands[1] = small_value((int32_t)i);
            operands[2] = result;
            result = operands[0] = splice(machine, operands, 1);
        }
    }
    heap_unprotect(&machine->heap);
    return result;
}
