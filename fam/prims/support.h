// What the primitives share for taking values apart and building them. Whatever allocates may
// collect, and returns NO_VALUE after failing with "collect".
#ifndef FAM_PRIMS_SUPPORT_H
#define FAM_PRIMS_SUPPORT_H

#include "fam/machine.h"

static inline Value list_head(Base base, Value list) {
    return object_fields(base, list)[0];
}

static inline Value list_tail(Base base, Value list) {
    return object_fields(base, list)[1];
}

size_t list_length(Base base, Value list);

// Puts `item` in front of the list in `*list`, which must be a root. False on failure, or if `item`
// is NO_VALUE.
bool list_push(Machine *machine, Value *list, Value item);

// Sets the fields of a new object to the items of a list.
void fill_from_list(Machine *machine, Value *fields, Value list);

// Whether the integer is a size or count: small and not negative.
static inline bool is_count(Value integer) {
    return is_small(integer) && small_number(integer) >= 0;
}

// Whether `count` items from `start` on lie within the sequence.
static inline bool has_span(Base base, Value sequence, Value start, Value count) {
    return is_count(start) && is_count(count) &&
           start + count <= object_fields(base, sequence)[LENGTH_FIELD];
}

static inline char *byte_at(Base base, Value string, Value index) {
    return string_bytes(base, string) + small_number(index);
}

// A string's bytes as a C string, good until the next allocation; NULL if they include a NUL.
const char *c_string(Base base, Value string);

// A handle that owns `resource`, which is released at once on failure.
Value make_handle(Machine *machine, const ResourceType *type, void *resource);
// A weak reference with no target yet.
Value make_weak(Machine *machine);

#endif
