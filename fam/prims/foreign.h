// Calls to C, through libffi.
//
// The library describes a function by a signature: a string with a letter for each argument and
// then one for the result. Being plain data, it can be saved in an image and bound again.
//
//     c h i l   signed integers of 8, 16, 32 and 64 bits; C H I L unsigned
//     n N       long and unsigned long, which are as wide as a size
//     f d       float and double, both reals to ML
//     s         a string, copied each way
//     p         a pointer, which is an integer to ML
//     b         a buffer, as an argument
//     v         void, which is unit to ML; as an argument it is not passed
//     (...)     as an argument, a callback of that signature: to ML, a function of a list
//     .         comes before the variable arguments, and is itself none
//
// C never sees an address in the heap, so a callback is free to collect.
#ifndef FAM_PRIMS_FOREIGN_H
#define FAM_PRIMS_FOREIGN_H

#include "fam/machine.h"
#include "lib/base/arena.h"

#include <ffi.h>

// Bytes that do not move, for C to read and write.
typedef struct {
    size_t size;
    _Alignas(max_align_t) char bytes[];
} Buffer;

typedef struct Signature Signature;

typedef struct {
    Arena arena; // holds everything below
    const char *library, *symbol, *letters;
    Signature *signature;
    void (*address)(void); // NULL until bound
} Binding;

extern const ResourceType buffer_resource, binding_resource;

// A handle for a buffer with a copy of `bytes`, or zeros if that is NULL. These two may collect.
Value make_buffer(Machine *machine, const char *bytes, size_t size);
// A handle for a function that will be looked up when first called.
Value make_binding(Machine *machine, const char *library, const char *symbol, const char *letters);

// Fails with "foreign", and keeps the reason for the program to ask for.
Value foreign_fail(Machine *machine, const char *format, ...) PRINTF_LIKE(2, 3);

// Room for any C value. Integers are held widened, as libffi has them in results.
typedef union {
    int64_t integer;
    float single;
    double real;
    void *pointer;
} Scalar;

// NULL if the letter is no type.
ffi_type *foreign_type(char letter);
// Converts a value that is not a callback; a string is copied to `arena`. False after a failure.
bool scalar_from_value(Machine *machine, char letter, Value value, Arena *arena, Scalar *scalar);
// Converts the C value that lies at `address`. May collect.
Value value_from_memory(Machine *machine, char letter, const void *address);

#endif
