#include "fam/prims/posix/calls.h"

#include "fam/prims/exceptions.h"

#include <limits.h>

// The values are roots meanwhile. NO_VALUE among them is passed on.
static Value make_block(Machine *machine, Value *values, size_t count) {
    if (values[count - 1] == NO_VALUE) {
        return NO_VALUE;
    }
    heap_protect(&machine->heap, values, count);
    Value block = machine_new_object(machine, KIND_BLOCK, (uint32_t)count, 0);
    heap_unprotect(&machine->heap);
    if (block != NO_VALUE) {
        memcpy(object_fields(machine->base, block), values, count * sizeof *values);
    }
    return block;
}

Value fail_with_errno(Machine *machine, int error) {
    if (error == EINTR && machine_take_interrupt(machine)) {
        return machine_fail(machine, "interrupt");
    }
    Value parts[] = {string_result(machine, strerror(error)), small_value(error)};
    if (parts[0] == NO_VALUE) {
        return NO_VALUE;
    }
    heap_protect(&machine->heap, parts, 1);
    parts[1] = make_block(machine, &parts[1], 1);
    heap_unprotect(&machine->heap);
    Value pair = make_block(machine, parts, COUNT_OF(parts));
    if (pair != NO_VALUE) {
        machine->exception = (Exception){machine_reason(machine, SYSTEM_FAILURE), pair};
    }
    return NO_VALUE;
}

Value unit_unless(Machine *machine, int error) {
    return error == 0 ? VALUE_UNIT : fail_with_errno(machine, error);
}

Value unit_result(Machine *machine, int64_t result) {
    return result >= 0 ? VALUE_UNIT : fail_with_errno(machine, errno);
}

Value integer_result(Machine *machine, int64_t result) {
    return result >= 0 ? integer_from_wide(machine, result) : fail_with_errno(machine, errno);
}

Value string_result(Machine *machine, const char *result) {
    return result != NULL ? machine_new_string(machine, result, strlen(result))
                          : fail_with_errno(machine, errno);
}

static Wide nearest_within(const Machine *machine, Value integer, Wide limit) {
    Wide number;
    if (!integer_to_wide(machine->base, integer, &number)) {
        return bignum_is_negative(machine->base, integer) ? -limit : limit;
    }
    return MAX(-limit, MIN(number, limit));
}

int64_t long_argument(const Machine *machine, Value integer) {
    return (int64_t)nearest_within(machine, integer, INT64_MAX);
}

int int_argument(const Machine *machine, Value integer) {
    return (int)nearest_within(machine, integer, INT_MAX);
}

struct timespec time_argument(const Machine *machine, Value nanoseconds) {
    Wide number = nearest_within(machine, nanoseconds, (Wide)INT64_MAX * NANOSECONDS);
    Wide fraction = (number % NANOSECONDS + NANOSECONDS) % NANOSECONDS;
    return (struct timespec){(time_t)((number - fraction) / NANOSECONDS), (long)fraction};
}

bool id_argument(const Machine *machine, Value integer, id_t *id) {
    int64_t number = long_argument(machine, integer);
    *id = (id_t)number;
    return *id == number;
}

const char *name_argument(const Machine *machine, Value string) {
    const char *name = c_string(machine->base, string);
    return name != NULL ? name : "";
}

Value make_string_list(Machine *machine, char *const *texts) {
    size_t count = 0;
    while (texts[count] != NULL) {
        count++;
    }
    Value list = VALUE_NIL;
    bool built = true;
    heap_protect(&machine->heap, &list, 1);
    while (built && count-- > 0) {
        built = list_push(machine, &list, string_result(machine, texts[count]));
    }
    heap_unprotect(&machine->heap);
    return built ? list : NO_VALUE;
}

Value make_data_block(Machine *machine, const Datum *data, size_t count) {
    Value block = machine_new_object(machine, KIND_BLOCK, (uint32_t)count, 0);
    if (block == NO_VALUE) {
        return NO_VALUE;
    }
    Value field = VALUE_UNIT;
    heap_protect(&machine->heap, &block, 1);
    for (size_t i = 0; i < count && field != NO_VALUE; i++) {
        field = data[i].length != 0     ? machine_new_string(machine, data[i].text, data[i].length)
                : data[i].text != NULL  ? string_result(machine, data[i].text)
                : data[i].texts != NULL ? make_string_list(machine, data[i].texts)
                                        : integer_from_wide(machine, data[i].number);
        if (field != NO_VALUE) {
            heap_store(&machine->heap, &object_fields(machine->base, block)[i], field);
        }
    }
    heap_unprotect(&machine->heap);
    return field != NO_VALUE ? block : NO_VALUE;
}
