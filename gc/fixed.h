// Memory that never moves, for loaded code.
//
// Every chunk has an owner, and an owner's chunks live and die together. Any word that has an
// object's tag and points anywhere into a chunk keeps its owner alive: a closure's function, a
// return address, or a closure that lies in the chunk itself. An owner's values do not live with
// it, but each only while some such pointer leads to its place.
#ifndef GC_FIXED_H
#define GC_FIXED_H

#include "gc/space.h"
#include "lib/base/vector.h"

typedef struct Owner Owner;

struct Owner {
    // The only words in its chunks that may refer to the heap, or to other owners.
    Value *values;
    size_t value_count;
    // Passes to fixed_reach the pointers that one into its chunks leads to. May be NULL.
    void (*trace)(const Owner *owner, Value pointer);
    // Called when the owner is unreachable, to free whatever embeds it.
    void (*release)(Owner *owner);
    uint32_t pins; // while nonzero, it and all its values are roots
    bool marked;
    VECTOR(Area) chunks;
    VECTOR(Owner *) dependencies; // live as long as it does
};

typedef struct {
    Owner *owner;
    Address chunk;
    uint64_t reached; // a bit for each word, in a major collection
} Granule;

enum { FIXED_SIZE_CLASSES = 32, GRANULE = 64 * WORD_SIZE };

typedef struct {
    Base base;
    Area area;
    Address unused; // the start of the part that was never allocated
    Address free_chunks[FIXED_SIZE_CLASSES];
    Granule *granules;
    VECTOR(Owner *) owners;
    VECTOR(Value) untraced; // pointers that have been reached, and not yet followed
} FixedSpace;

void fixed_create(FixedSpace *fixed, const Space *space);
void fixed_destroy(FixedSpace *fixed);

void fixed_add_owner(FixedSpace *fixed, Owner *owner);
// Zeroed memory, or zero if there is no room.
Address fixed_allocate(FixedSpace *fixed, Owner *owner, size_t size);
// NULL if the address is in no chunk.
Owner *fixed_owner(const FixedSpace *fixed, Address address);
// The start of the chunk that an address is in.
Address fixed_chunk(const FixedSpace *fixed, Address address);
void fixed_depend(Owner *owner, Owner *dependency);

static inline Granule *granule_at(const FixedSpace *fixed, Address address) {
    return &fixed->granules[(address - fixed->area.start) / GRANULE];
}

static inline uint64_t granule_bit(Address address) {
    return UINT64_C(1) << address % GRANULE / WORD_SIZE;
}

// A major collection starts from the pinned owners and its roots' pointers, takes values until
// there are no more, and sweeps.
void fixed_reach_pinned(FixedSpace *fixed);

// Ignores a pointer to anywhere else.
static inline void fixed_reach(FixedSpace *fixed, Value pointer) {
    if (area_contains(fixed->area, pointer) &&
        !(granule_at(fixed, pointer)->reached & granule_bit(pointer))) {
        granule_at(fixed, pointer)->reached |= granule_bit(pointer);
        VECTOR_PUSH(&fixed->untraced, pointer);
    }
}

// Follows pointers until one leads to an owner's value, and gives its place; or NULL.
Value *fixed_next_value(FixedSpace *fixed);
// Whether what a pointer leads to will still be whole after the sweep.
bool fixed_survives(const FixedSpace *fixed, Value pointer);
// Releases the owners that were not reached, and sets the dead values of the others to NO_VALUE.
void fixed_sweep(FixedSpace *fixed);

#endif
