#include "gc/old.h"

#include "gc/marks.h"
#include "lib/base/memory.h"

void old_create(OldSpace *old, const Space *space) {
    *old = (OldSpace){
        .space = space,
        .next = space->old.start,
        .small_reach = space->old.start,
        .large_start = space->old.end,
        .large_reach = space->old.end,
    };
}

void old_destroy(OldSpace *old) {
    VECTOR_FREE(&old->large);
    VECTOR_FREE(&old->gaps);
}

void old_set_next(OldSpace *old, Address next) {
    old->next = next;
    old->small_reach = MAX(old->small_reach, next);
}

// The highest that fits, which lets the lower ones drain and rejoin the free addresses.
static Address take_from_gap(OldSpace *old, size_t size) {
    VECTOR_EACH(gap, &old->gaps) {
        if (area_size(*gap) >= size) {
            old->idle_in_gaps -= MIN(size, old->idle_in_gaps);
            return gap->end -= (Address)size;
        }
    }
    return 0;
}

Address old_allocate_large(OldSpace *old, size_t size, size_t kept_free) {
    size = round_up(size, LINE_SIZE);
    Address start = take_from_gap(old, size);
    if (start == 0) {
        if (size + kept_free > old_free(old)) {
            return 0;
        }
        start = old->large_start -= (Address)size;
        old->large_reach = MIN(old->large_reach, start);
    }
    VECTOR_PUSH(&old->large, (Area){start, start + (Address)size});
    old->large_bytes += size;
    return start;
}

static void find_gaps(OldSpace *old) {
    old->gaps.count = 0;
    old->large_start = old->space->old.end;
    VECTOR_EACH(object, &old->large) {
        if (object->end < old->large_start) {
            VECTOR_PUSH(&old->gaps, (Area){object->end, old->large_start});
        }
        old->large_start = object->start;
    }
    old->idle_in_gaps = area_size(old_large_objects(old)) - old->large_bytes;
}

static int highest_first(const void *left, const void *right) {
    Address a = ((const Area *)left)->start, b = ((const Area *)right)->start;
    return (a < b) - (a > b);
}

void old_sweep_large(OldSpace *old) {
    size_t kept = 0;
    VECTOR_EACH(object, &old->large) {
        if (is_marked(old->space->lines, object->start)) {
            old->large.items[kept++] = *object;
        } else {
            old->large_bytes -= area_size(*object);
        }
    }
    old->large.count = kept;
    if (kept > 1) {
        qsort(old->large.items, kept, sizeof(Area), highest_first);
    }
    find_gaps(old);
}

void old_plan_large(OldSpace *old, bool packs) {
    Address packed = old->space->old.end;
    VECTOR_EACH(object, &old->large) {
        packed -= (Address)area_size(*object);
        line_at(old->space->lines, object->start)->destination = packs ? packed : object->start;
    }
}

// The pages that it leaves are given back as it goes, so that it is never in memory twice.
static void move_up(const Space *space, Area object, Address distance) {
    enum { PIECE = 4 * MIB };
    for (Address end = object.end; end > object.start;) {
        Address start = end - MIN(PIECE, end - object.start);
        memmove(pointer_at(space->base, start + distance), pointer_at(space->base, start),
                end - start);
        space_discard(space, (Area){start, MIN(object.end, start + distance)});
        end = start;
    }
}

size_t old_move_large(OldSpace *old) {
    size_t moved = 0;
    VECTOR_EACH(object, &old->large) {
        Line *line = line_at(old->space->lines, object->start);
        Address distance = line->destination - object->start;
        *line = (Line){0};
        if (distance != 0) {
            move_up(old->space, *object, distance);
            *object = (Area){object->start + distance, object->end + distance};
            moved += area_size(*object);
        }
    }
    find_gaps(old);
    return moved;
}

size_t old_idle(const OldSpace *old) {
    size_t reached = (size_t)(old->small_reach - old->next) + (old->large_start - old->large_reach);
    return MIN(reached, old_free(old)) + old->idle_in_gaps;
}

static void release(const Space *space, Area area) {
    space_discard(space, area);
    space_discard_lines(space, area);
}

void old_release_idle(OldSpace *old, size_t kept) {
    old->small_reach = (Address)MIN(old->small_reach, old->next + MIN(kept, old_free(old)));
    release(old->space, (Area){old->small_reach, old->large_start});
    if (old->idle_in_gaps > 0) {
        VECTOR_EACH(gap, &old->gaps) {
            release(old->space, *gap);
        }
    }
    old->large_reach = old->large_start;
    old->idle_in_gaps = 0;
}
