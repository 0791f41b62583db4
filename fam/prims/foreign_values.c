// ML values to and from C's, and memory that both can reach.
#include "fam/prims/foreign.h"

#include "fam/prims/integers.h"
#include "fam/prims/support.h"
#include "fam/system_state.h"
#include "lib/base/quota.h"

#include <ctype.h>
#include <limits.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "a narrow integer must lie at the start of a wide one");

Value foreign_fail(Machine *machine, const char *format, ...) {
    Text *problem = &machine->system->foreign_problem;
    text_truncate(problem, 0);
    va_list arguments;
    va_start(arguments, format);
    text_format_list(problem, format, arguments);
    va_end(arguments);
    return machine_fail_because(machine, "foreign", text_string(problem));
}

Value primitive_foreign_problem(Machine *machine, Value *arguments) {
    (void)arguments;
    const Text *problem = &machine->system->foreign_problem;
    return machine_new_string(machine, problem->bytes, problem->length);
}

ffi_type *foreign_type(char letter) {
    static ffi_type *const types[UCHAR_MAX + 1] = {
        ['c'] = &ffi_type_sint8,   ['C'] = &ffi_type_uint8,   ['h'] = &ffi_type_sint16,
        ['H'] = &ffi_type_uint16,  ['i'] = &ffi_type_sint32,  ['I'] = &ffi_type_uint32,
        ['l'] = &ffi_type_sint64,  ['L'] = &ffi_type_uint64,  ['n'] = &ffi_type_slong,
        ['N'] = &ffi_type_ulong,   ['f'] = &ffi_type_float,   ['d'] = &ffi_type_double,
        ['s'] = &ffi_type_pointer, ['p'] = &ffi_type_pointer, ['b'] = &ffi_type_pointer,
        ['('] = &ffi_type_pointer, ['v'] = &ffi_type_void,
    };
    return types[(unsigned char)letter];
}

// For the integers and the pointer.
static bool is_signed(char letter) {
    return islower((unsigned char)letter) && letter != 'p';
}

static int bit_width(char letter) {
    return CHAR_BIT * (int)foreign_type(letter)->size;
}

static bool scalar_from_integer(Machine *machine, char letter, Value value, Scalar *scalar) {
    Wide limit = (Wide)1 << (bit_width(letter) - is_signed(letter));
    Wide number;
    if (!integer_to_wide(machine->base, value, &number) || number >= limit ||
        number < (is_signed(letter) ? -limit : 0)) {
        foreign_fail(machine, "a number is out of range for %s integer of %d bits",
                     is_signed(letter) ? "a signed" : "an unsigned", bit_width(letter));
        return false;
    }
    scalar->integer = (int64_t)number;
    return true;
}

bool scalar_from_value(Machine *machine, char letter, Value value, Arena *arena, Scalar *scalar) {
    Base base = machine->base;
    *scalar = (Scalar){0};
    switch (letter) {
    case 'v':
        return true;
    case 'f':
        scalar->single = (float)real_number(base, value);
        return true;
    case 'd':
        scalar->real = real_number(base, value);
        return true;
    case 'b':
        scalar->pointer = ((Buffer *)heap_resource(&machine->heap, value))->bytes;
        return true;
    case 's':
        if (c_string(base, value) == NULL) {
            foreign_fail(machine, "a C string cannot hold a NUL");
            return false;
        }
        scalar->pointer =
            arena_string(arena, string_bytes(base, value), object_length(base, value));
        return true;
    default:
        return scalar_from_integer(machine, letter, value, scalar);
    }
}

Value value_from_memory(Machine *machine, char letter, const void *address) {
    if (letter == 'v') {
        return VALUE_UNIT;
    }
    Scalar scalar = {0};
    memcpy(&scalar, address, foreign_type(letter)->size);
    if (letter == 'f' || letter == 'd') {
        return machine_new_real(machine, letter == 'f' ? scalar.single : scalar.real);
    }
    if (letter == 's') {
        return scalar.pointer != NULL
                   ? machine_new_string(machine, scalar.pointer, strlen(scalar.pointer))
                   : foreign_fail(machine, "a string is a null pointer");
    }
    Wide number = (uint64_t)scalar.integer;
    if (is_signed(letter) && number >> (bit_width(letter) - 1) != 0) {
        number -= (Wide)1 << bit_width(letter);
    }
    return integer_from_wide(machine, number);
}

static char type_letter(const Machine *machine, Value type) {
    return string_bytes(machine->base, type)[0];
}

// NULL after a failure.
static void *address_in(Machine *machine, Value pointer) {
    Scalar address;
    if (!scalar_from_integer(machine, 'p', pointer, &address)) {
        return NULL;
    }
    if (address.pointer == NULL) {
        foreign_fail(machine, "the pointer is null");
    }
    return address.pointer;
}

// The address in `arguments[1]`, for a type that is none of `unfit`; NULL after a failure.
static void *checked_address(Machine *machine, const Value *arguments, const char *unfit) {
    if (strchr(unfit, type_letter(machine, arguments[0])) != NULL) {
        foreign_fail(machine, "this type cannot be moved to or from memory");
        return NULL;
    }
    return address_in(machine, arguments[1]);
}

Value primitive_foreign_peek(Machine *machine, Value *arguments) {
    const void *address = checked_address(machine, arguments, "(bv");
    return address != NULL ? value_from_memory(machine, type_letter(machine, arguments[0]), address)
                           : NO_VALUE;
}

// Nothing would own the copy of a string.
Value primitive_foreign_poke(Machine *machine, Value *arguments) {
    char letter = type_letter(machine, arguments[0]);
    void *address = checked_address(machine, arguments, "(sv");
    Scalar scalar;
    if (address == NULL || !scalar_from_value(machine, letter, arguments[2], NULL, &scalar)) {
        return NO_VALUE;
    }
    memcpy(address, &scalar, foreign_type(letter)->size);
    return VALUE_UNIT;
}

Value primitive_foreign_size(Machine *machine, Value *arguments) {
    char letter = type_letter(machine, arguments[0]);
    return small_value(letter == 'v' ? 0 : (int32_t)foreign_type(letter)->size);
}

Value primitive_foreign_string(Machine *machine, Value *arguments) {
    const char *string = address_in(machine, arguments[0]);
    return string != NULL ? machine_new_string(machine, string, strlen(string)) : NO_VALUE;
}

Value primitive_foreign_bytes(Machine *machine, Value *arguments) {
    if (!is_count(arguments[1])) {
        return foreign_fail(machine, "a length is out of range");
    }
    const char *bytes = address_in(machine, arguments[0]);
    return bytes != NULL ? machine_new_string(machine, bytes, (size_t)small_number(arguments[1]))
                         : NO_VALUE;
}

Value primitive_foreign_errno(Machine *machine, Value *arguments) {
    (void)arguments;
    return integer_from_wide(machine, machine->system->foreign_errno);
}

Value primitive_foreign_set_errno(Machine *machine, Value *arguments) {
    Scalar number;
    if (!scalar_from_integer(machine, 'i', arguments[0], &number)) {
        return NO_VALUE;
    }
    machine->system->foreign_errno = (int)number.integer;
    return VALUE_UNIT;
}

static Buffer *allocate_buffer(size_t total) {
    return quota_allows(total) ? calloc(total, 1) : NULL;
}

const ResourceType buffer_resource = {"buffer", free};

Value make_buffer(Machine *machine, const char *bytes, size_t size) {
    // A NUL after the end lets C take any buffer as a string.
    size_t total = sizeof(Buffer) + size + 1;
    Buffer *buffer = allocate_buffer(total);
    if (buffer == NULL) {
        heap_collect_all(&machine->heap);
        buffer = allocate_buffer(total);
    }
    if (buffer == NULL) {
        return machine_fail(machine, "collect");
    }
    buffer->size = size;
    if (bytes != NULL) {
        memcpy(buffer->bytes, bytes, size);
    }
    heap_note_external(&machine->heap, total);
    return make_handle(machine, &buffer_resource, buffer);
}

static Buffer *buffer_of(const Machine *machine, Value handle) {
    return heap_resource(&machine->heap, handle);
}

Value primitive_buffer_new(Machine *machine, Value *arguments) {
    return is_count(arguments[0]) ? make_buffer(machine, NULL, (size_t)small_number(arguments[0]))
                                  : foreign_fail(machine, "a buffer's size is out of range");
}

Value primitive_buffer_size(Machine *machine, Value *arguments) {
    return small_value((int32_t)buffer_of(machine, arguments[0])->size);
}

Value primitive_buffer_address(Machine *machine, Value *arguments) {
    return integer_from_wide(machine, (uintptr_t)buffer_of(machine, arguments[0])->bytes);
}

// `length` bytes of the buffer `arguments[0]` from offset `arguments[1]`; NULL after a failure.
static char *buffer_span(Machine *machine, const Value *arguments, Value length) {
    Buffer *buffer = buffer_of(machine, arguments[0]);
    if (!is_count(arguments[1]) || !is_count(length) ||
        (size_t)small_number(arguments[1]) + (size_t)small_number(length) > buffer->size) {
        foreign_fail(machine, "the bytes are outside the buffer");
        return NULL;
    }
    return buffer->bytes + small_number(arguments[1]);
}

Value primitive_buffer_read(Machine *machine, Value *arguments) {
    const char *bytes = buffer_span(machine, arguments, arguments[2]);
    return bytes != NULL ? machine_new_string(machine, bytes, (size_t)small_number(arguments[2]))
                         : NO_VALUE;
}

Value primitive_buffer_write(Machine *machine, Value *arguments) {
    uint32_t length = object_length(machine->base, arguments[2]);
    char *bytes = buffer_span(machine, arguments, small_value((int32_t)length));
    if (bytes == NULL) {
        return NO_VALUE;
    }
    memcpy(bytes, string_bytes(machine->base, arguments[2]), length);
    return VALUE_UNIT;
}
