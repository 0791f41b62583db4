#include "gc/fixed.h"

#include "lib/base/memory.h"

// Chunks are a power of two granules long, so a freed one always suits another of its class.
enum { GRANULE = 256 };

static size_t size_class(size_t size) {
    size_t class = 0;
    while (((size_t)GRANULE << class) < size) {
        class += 1;
    }
    return class;
}

static Granule *granule_at(const FixedSpace *fixed, Address address) {
    return &fixed->granules[(address - fixed->area.start) / GRANULE];
}

static void set_owner(FixedSpace *fixed, Area chunk, Owner *owner) {
    for (Address address = chunk.start; address < chunk.end; address += GRANULE) {
        *granule_at(fixed, address) = (Granule){owner, chunk.start};
    }
}

void fixed_create(FixedSpace *fixed, const Space *space) {
    *fixed = (FixedSpace){
        .base = space->base,
        .area = space->fixed,
        .unused = space->fixed.start,
        .granules = NEW_ARRAY(Granule, area_size(space->fixed) / GRANULE),
    };
}

void fixed_destroy(FixedSpace *fixed) {
    fixed_sweep(fixed);
    VECTOR_FREE(&fixed->owners);
    free(fixed->granules);
}

void fixed_add_owner(FixedSpace *fixed, Owner *owner) {
    VECTOR_PUSH(&fixed->owners, owner);
}

Address fixed_allocate(FixedSpace *fixed, Owner *owner, size_t size) {
    if (size > area_size(fixed->area)) {
        return 0;
    }
    size_t class = size_class(size);
    Address chunk_size = (Address)GRANULE << class;
    Address start = fixed->free_chunks[class];
    if (start != 0) {
        fixed->free_chunks[class] = *word_at(fixed->base, start);
        memset(pointer_at(fixed->base, start), 0, size);
    } else if (chunk_size <= fixed->area.end - fixed->unused) {
        start = fixed->unused;
        fixed->unused += chunk_size;
    } else {
        return 0;
    }
    Area chunk = {start, start + chunk_size};
    set_owner(fixed, chunk, owner);
    VECTOR_PUSH(&owner->chunks, chunk);
    return start;
}

Owner *fixed_owner(const FixedSpace *fixed, Address address) {
    if (!area_contains(fixed->area, address)) {
        return NULL;
    }
    return granule_at(fixed, address)->owner;
}

Address fixed_chunk(const FixedSpace *fixed, Address address) {
    return granule_at(fixed, address)->chunk;
}

static void release(FixedSpace *fixed, Owner *owner) {
    __typeof__(owner->chunks) chunks = owner->chunks;
    owner->release(owner);
    VECTOR_EACH(chunk, &chunks) {
        Address *list = &fixed->free_chunks[size_class(area_size(*chunk))];
        set_owner(fixed, *chunk, NULL);
        *word_at(fixed->base, chunk->start) = *list;
        *list = chunk->start;
    }
    VECTOR_FREE(&chunks);
}

void fixed_sweep(FixedSpace *fixed) {
    size_t kept = 0;
    VECTOR_EACH(owner, &fixed->owners) {
        if ((*owner)->marked) {
            (*owner)->marked = false;
            fixed->owners.items[kept++] = *owner;
        } else {
            release(fixed, *owner);
        }
    }
    fixed->owners.count = kept;
}
