// The one definition of values and objects.
//
// Everything an ML program touches lies in one arena of at most 4 GiB, so an address is a 32-bit
// offset and a value is one 32-bit word. That makes a list cell 12 bytes, and gives the
// interpreter, VAX code and a real VAX the same numbers to work on.
//
//     ...............................0   a small integer, shifted left by one
//     ..............................01   an object: the address of its header, plus one
//
// With the integer tag zero, tagged integers add, subtract and compare as they are, and the
// machine's overflow flag says when a result needs a bignum. Unit, booleans and constructors
// without arguments are small integers too.
//
// An object starts with one header word:
//
//     31            16 15        4 3    1  0
//     |      tag      |   size    | kind | 0 |
//
// `tag` tells constructors apart and `size` counts fields. Arrays, strings and bignums can be
// longer than `size` could say, so they keep a length in their first field. The low bit is zero so
// that a minor collection can overwrite a header with the object's new value, and know that it has.
#ifndef GC_VALUE_H
#define GC_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint32_t Value;
typedef uint32_t Address;
typedef uint32_t Header;
typedef uint64_t Limb;

// Where the arena starts in this process. Often zero: see gc/space.h.
typedef uintptr_t Base;

typedef enum {
    KIND_BLOCK,   // immutable fields: a tuple, a record, or a constructor with its arguments
    KIND_CLOSURE, // the function's address plus one, then the captured values
    KIND_REF,     // one mutable field
    KIND_ARRAY,   // length, origin, elements; mutable, unless it has VECTOR_TAG
    KIND_STRING,  // length in bytes, the bytes, then zeros to a word's end (at least one);
                  // immutable, unless it has BYTES_TAG
    KIND_BIGNUM,  // length in bytes, the magnitude as in bignum_limbs(); tag 1 if negative
    KIND_REAL,    // an IEEE double
    KIND_HANDLE,  // the number of a resource outside the heap, such as a stream
} Kind;

enum {
    WORD_SIZE = 4,
    SMALL_MIN = -(1 << 30),
    SMALL_MAX = (1 << 30) - 1,
    MAX_FIELDS = 0xFFF,
    MAX_TAG = 0xFFFF,
    // What is mutable is equal only to itself; the rest is compared by its contents.
    VECTOR_TAG = 1,
    BYTES_TAG = 1,

    VALUE_UNIT = 0,
    VALUE_FALSE = 0,
    VALUE_TRUE = 2,
    VALUE_NIL = 0, // a list cell is a block of tag 0 with two fields
    NO_VALUE = 1,  // the object at address zero, where none can be

    // Displacements from an object's value.
    HEADER_OFFSET = -1,
    TAG_OFFSET = 1,
    FIELDS_OFFSET = 3,

    // Field numbers.
    CLOSURE_FUNCTION = 0,
    CLOSURE_CAPTURES = 1,
    LENGTH_FIELD = 0, // a small integer
    BYTES_FIELD = 1,
    // The lower bound, if every index is a small integer. Otherwise a block that holds the lower
    // bound: subtracting that from an index gives an odd number, which no bounds check accepts.
    ARRAY_ORIGIN = 1,
    ARRAY_ELEMENTS = 2,
};

static inline bool is_small(Value value) {
    return (value & 1) == 0;
}

static inline bool fits_small(int64_t number) {
    return number >= SMALL_MIN && number <= SMALL_MAX;
}

static inline Value small_value(int32_t number) {
    return (Value)number << 1;
}

static inline int32_t small_number(Value value) {
    return (int32_t)value >> 1;
}

static inline Value boolean_value(bool truth) {
    return truth ? VALUE_TRUE : VALUE_FALSE;
}

static inline Value object_at(Address address) {
    return address + 1;
}

static inline Address object_address(Value object) {
    return object - 1;
}

static inline Header make_header(Kind kind, uint32_t size, uint32_t tag) {
    return tag << 16 | size << 4 | (Header)kind << 1;
}

static inline Kind header_kind(Header header) {
    return (Kind)(header >> 1 & 7);
}

static inline uint32_t header_size(Header header) {
    return header >> 4 & MAX_FIELDS;
}

static inline uint32_t header_tag(Header header) {
    return header >> 16;
}

// Pointers into the heap are good until the next allocation, which may move every object.
static inline void *pointer_at(Base base, Address address) {
    return (void *)(base + address);
}

static inline Value *word_at(Base base, Address address) {
    return pointer_at(base, address);
}

static inline Address address_of(Base base, const void *pointer) {
    return (Address)((uintptr_t)pointer - base);
}

static inline Value *object_fields(Base base, Value object) {
    return (Value *)(base + object + FIELDS_OFFSET);
}

static inline Header object_header(Base base, Value object) {
    return object_fields(base, object)[-1];
}

static inline Kind object_kind(Base base, Value object) {
    return header_kind(object_header(base, object));
}

static inline uint32_t object_tag(Base base, Value object) {
    return header_tag(object_header(base, object));
}

// Elements of an array; bytes of a string or bignum.
static inline uint32_t object_length(Base base, Value object) {
    return object_fields(base, object)[LENGTH_FIELD] >> 1;
}

static inline char *string_bytes(Base base, Value string) {
    return (char *)(object_fields(base, string) + BYTES_FIELD);
}

// Of two strings, or two bignums. The length and the first word tell most apart without a call.
static inline bool same_bytes(Base base, Value left, Value right) {
    const Value *left_words = object_fields(base, left);
    const Value *right_words = object_fields(base, right);
    uint32_t length = object_length(base, left);
    return left_words[LENGTH_FIELD] == right_words[LENGTH_FIELD] &&
           left_words[BYTES_FIELD] == right_words[BYTES_FIELD] &&
           (length <= WORD_SIZE ||
            memcmp(string_bytes(base, left), string_bytes(base, right), length) == 0);
}

// Little-endian 64-bit limbs, the last one nonzero, aligned to four bytes only. A number that fits
// a small integer is never a bignum.
static inline void *bignum_limbs(Base base, Value bignum) {
    return string_bytes(base, bignum);
}

static inline size_t bignum_size(Base base, Value bignum) {
    return object_length(base, bignum) / sizeof(Limb);
}

static inline Limb bignum_limb(Base base, Value bignum, size_t index) {
    Limb limb;
    memcpy(&limb, (const char *)bignum_limbs(base, bignum) + index * sizeof limb, sizeof limb);
    return limb;
}

static inline bool bignum_is_negative(Base base, Value bignum) {
    return object_tag(base, bignum) != 0;
}

static inline Header bignum_header(bool is_negative) {
    return make_header(KIND_BIGNUM, 0, is_negative);
}

// Integers just past 31 bits are common, so both engines make and read bignums of one limb
// themselves.
enum { SHORT_BIGNUM_SIZE = (1 + BYTES_FIELD) * WORD_SIZE + sizeof(Limb) };

static inline Value short_bignum_length(void) {
    return small_value(sizeof(Limb));
}

// The number must not fit a small integer.
static inline Value place_short_bignum(Base base, Address address, Limb magnitude, bool negative) {
    Value bignum = object_at(address);
    *word_at(base, address) = bignum_header(negative);
    object_fields(base, bignum)[LENGTH_FIELD] = short_bignum_length();
    memcpy(bignum_limbs(base, bignum), &magnitude, sizeof magnitude);
    return bignum;
}

static inline Limb magnitude_of(int64_t number) {
    return number < 0 ? -(Limb)number : (Limb)number;
}

// Any integer, modulo 2^64.
static inline uint64_t low_bits(Base base, Value integer) {
    if (is_small(integer)) {
        return (uint64_t)(int64_t)small_number(integer);
    }
    Limb limb = bignum_limb(base, integer, 0);
    return bignum_is_negative(base, integer) ? -limb : limb;
}

// Whether the value is an integer from 0 to 2^64 - 1.
static inline bool is_uint64(Base base, Value value) {
    return is_small(value) ? small_number(value) >= 0
                           : object_header(base, value) == bignum_header(false) &&
                                 object_fields(base, value)[LENGTH_FIELD] == short_bignum_length();
}

// False unless the value is an integer whose magnitude is under 2^63.
static inline bool read_int64(Base base, Value value, int64_t *number) {
    if (is_small(value)) {
        *number = small_number(value);
        return true;
    }
    if (object_kind(base, value) != KIND_BIGNUM ||
        object_fields(base, value)[LENGTH_FIELD] != short_bignum_length()) {
        return false;
    }
    Limb magnitude = bignum_limb(base, value, 0);
    *number = (int64_t)(bignum_is_negative(base, value) ? -magnitude : magnitude);
    return magnitude <= INT64_MAX;
}

static inline Value *array_elements(Base base, Value array) {
    return object_fields(base, array) + ARRAY_ELEMENTS;
}

static inline double real_number(Base base, Value real) {
    double number;
    memcpy(&number, object_fields(base, real), sizeof number);
    return number;
}

static inline Header real_header(void) {
    return make_header(KIND_REAL, sizeof(double) / WORD_SIZE, 0);
}

static inline Header string_header(void) {
    return make_header(KIND_STRING, 0, 0);
}

static inline Header vector_header(void) {
    return make_header(KIND_ARRAY, 0, VECTOR_TAG);
}

static inline bool kind_has_length(Kind kind) {
    return kind >= KIND_ARRAY && kind <= KIND_BIGNUM;
}

static inline bool kind_holds_values(Kind kind) {
    return kind <= KIND_ARRAY;
}

// Words in an array, string or bignum of this length, header included.
static inline size_t words_for_length(Kind kind, size_t length) {
    if (kind == KIND_ARRAY) {
        return 1 + ARRAY_ELEMENTS + length;
    }
    return 1 + BYTES_FIELD + length / WORD_SIZE + (kind == KIND_STRING);
}

// Words in the object that starts here, header included.
static inline size_t object_words(const Value *start) {
    Kind kind = header_kind(start[0]);
    return kind_has_length(kind) ? words_for_length(kind, start[1 + LENGTH_FIELD] >> 1)
                                 : 1 + header_size(start[0]);
}

#endif
