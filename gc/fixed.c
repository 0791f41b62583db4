#include "gc/fixed.h"

#include "lib/base/memory.h"

// Chunks are a power of two granules long, so a freed one always suits another of its class.
static size_t size_class(size_t size) {
    size_t class = 0;
    while (((size_t)GRANULE << class) < size) {
        class += 1;
    }
    return class;
}

static void set_owner(FixedSpace *fixed, Area chunk, Owner *owner) {
    for (Address address = chunk.start; address < chunk.end; address += GRANULE) {
        *granule_at(fixed, address) = (Granule){owner, chunk.start, 0};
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
    VECTOR_FREE(&fixed->untraced);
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

void fixed_depend(Owner *owner, Owner *dependency) {
    if (dependency == owner) {
        return;
    }
    VECTOR_EACH(known, &owner->dependencies) {
        if (*known == dependency) {
            return;
        }
    }
    VECTOR_PUSH(&owner->dependencies, dependency);
}

// A chain of dependencies may be as long as a session, so this keeps its own stack.
static void mark(Owner *first) {
    VECTOR(Owner *) pending = {0};
    first->marked = true;
    for (Owner *owner = first; owner != NULL;
         owner = pending.count > 0 ? VECTOR_POP(&pending) : NULL) {
        VECTOR_EACH(dependency, &owner->dependencies) {
            if (!(*dependency)->marked) {
                (*dependency)->marked = true;
                VECTOR_PUSH(&pending, *dependency);
            }
        }
    }
    VECTOR_FREE(&pending);
}

void fixed_reach_pinned(FixedSpace *fixed) {
    VECTOR_EACH(owner, &fixed->owners) {
        if ((*owner)->pins > 0) {
            mark(*owner);
            for (size_t i = 0; i < (*owner)->value_count; i++) {
                fixed_reach(fixed, object_at(address_of(fixed->base, &(*owner)->values[i])));
            }
        }
    }
}

Value *fixed_next_value(FixedSpace *fixed) {
    while (fixed->untraced.count > 0) {
        Value pointer = VECTOR_POP(&fixed->untraced);
        Owner *owner = granule_at(fixed, pointer)->owner;
        if (owner == NULL) {
            granule_at(fixed, pointer)->reached = 0;
            continue;
        }
        if (!owner->marked) {
            mark(owner);
        }
        Value *word = word_at(fixed->base, object_address(pointer));
        if (owner->value_count > 0 && word >= owner->values &&
            word < owner->values + owner->value_count) {
            return word;
        }
        if (owner->trace != NULL) {
            owner->trace(owner, pointer);
        }
    }
    return NULL;
}

bool fixed_survives(const FixedSpace *fixed, Value pointer) {
    const Owner *owner = fixed_owner(fixed, pointer);
    return owner != NULL && owner->marked &&
           (owner->trace == NULL || granule_at(fixed, pointer)->reached & granule_bit(pointer));
}

static void unmark(FixedSpace *fixed, Owner *owner) {
    owner->marked = false;
    for (size_t i = 0; i < owner->value_count; i++) {
        Address address = address_of(fixed->base, &owner->values[i]);
        if (!is_small(owner->values[i]) &&
            !(granule_at(fixed, address)->reached & granule_bit(address))) {
            owner->values[i] = NO_VALUE;
        }
    }
    VECTOR_EACH(chunk, &owner->chunks) {
        set_owner(fixed, *chunk, owner);
    }
}

static void release(FixedSpace *fixed, Owner *owner) {
    VECTOR_FREE(&owner->dependencies);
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
            unmark(fixed, *owner);
            fixed->owners.items[kept++] = *owner;
        } else {
            release(fixed, *owner);
        }
    }
    fixed->owners.count = kept;
}
