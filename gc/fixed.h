// Memory that never moves, for loaded code.
//
// Every chunk has an owner, and an owner's chunks live and die together. Any word that has an
// object's tag and points anywhere into a chunk keeps its owner alive: a closure's function, a
// return address, or a closure that lies in the chunk itself.
#ifndef GC_FIXED_H
#define GC_FIXED_H

#include "gc/space.h"
#include "lib/base/vector.h"

typedef struct Owner Owner;

struct Owner {
    // The only words in its chunks that may refer to the heap, or to other owners.
    Value *values;
    size_t value_count;
    // Called when the owner is unreachable, to free whatever embeds it.
    void (*release)(Owner *owner);
    uint32_t pins; // while nonzero, it is a root
    bool marked;
    VECTOR(Area) chunks;
};

typedef struct {
    Owner *owner;
    Address chunk;
} Granule;

enum { FIXED_SIZE_CLASSES = 32 };

typedef struct {
    Base base;
    Area area;
    Address unused; // the start of the part that was never allocated
    Address free_chunks[FIXED_SIZE_CLASSES];
    Granule *granules;
    VECTOR(Owner *) owners;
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
// Releases the owners that are not marked, and unmarks the others.
void fixed_sweep(FixedSpace *fixed);

#endif
