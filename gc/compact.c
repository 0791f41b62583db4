// The second half of a major collection: slides the marked objects together, in place and in order.
// Those of the nursery follow those of the old space. See gc/marks.h for how each finds its place.
#include "gc/collector.h"

typedef struct {
    Heap *heap;
    Base base;
    Line *lines;
    Address settled; // objects below this address do not move
} Compaction;

static inline Value forward(const Compaction *compaction, Value value) {
    if (is_small(value) || value < compaction->settled) {
        return value;
    }
    const Line *line = line_at(compaction->lines, value);
    uint64_t before = line->bits & ((UINT64_C(1) << word_in_line(value)) - 1);
    return object_at(line->destination + count_bits(before) * WORD_SIZE);
}

// Gives destinations to the marked words of an area, from `next` on. Returns where they end.
static Address plan(Line *lines, Area area, Address next) {
    for (Address address = area.start; address < area.end; address += LINE_SIZE) {
        Line *line = line_at(lines, address);
        line->destination = next;
        next += count_bits(line->bits) * WORD_SIZE;
    }
    return next;
}

// Moves a run of live objects down by a distance, which may be zero, and updates their fields.
static void move_run(Compaction compaction, Area run, Address distance) {
    const Value *from = word_at(compaction.base, run.start);
    const Value *end = word_at(compaction.base, run.end);
    for (Value *to = word_at(compaction.base, run.start - distance); from < end;) {
        size_t words = object_words(from);
        if (kind_holds_values(header_kind(*from))) {
            to[0] = from[0];
            for (size_t i = 1; i < words; i++) {
                Value value = from[i];
                // Most pointers are to neighbours, which move as far as this object does.
                to[i] = is_small(value)             ? value
                        : area_contains(run, value) ? value - distance
                                                    : forward(&compaction, value);
            }
        } else if (distance != 0) {
            memmove(to, from, words * sizeof(Value));
        }
        from += words;
        to += words;
    }
}

static void slide(const Compaction *compaction, Area area) {
    Line *lines = compaction->lines;
    Area run = {area.start, area.start};
    while ((run.start = find_word(lines, run.end, area.end, true)) < area.end) {
        run.end = find_word(lines, run.start, area.end, false);
        Address distance = object_at(run.start) - forward(compaction, object_at(run.start));
        move_run(*compaction, run, distance);
        compaction->heap->stats.copied_bytes += distance != 0 ? area_size(run) : 0;
    }
}

static void update_old_objects(const Compaction *compaction) {
    const OldSpace *old = &compaction->heap->old;
    slide(compaction, old_small_objects(old));
    VECTOR_EACH(object, &old->large) {
        Area fields = object_values(compaction->base, object->start);
        for (Address field = fields.start; field < fields.end; field += WORD_SIZE) {
            Value *word = word_at(compaction->base, field);
            Value moved = forward(compaction, *word);
            if (moved != *word) { // an array of integers is only read
                *word = moved;
            }
        }
    }
}

static void update_root(void *context, Value *root) {
    const Compaction *compaction = context;
    Value value = *root;
    if (!is_small(value) && (value & STALE_ROOT) && value > compaction->heap->space.old.start) {
        *root = forward(compaction, value & ~(Value)STALE_ROOT);
    }
}

static void update_roots(Compaction *compaction) {
    visit_roots(compaction->heap, true, update_root, compaction);
    VECTOR_EACH(owner, &compaction->heap->fixed.owners) {
        for (size_t i = 0; i < (*owner)->value_count; i++) {
            update_root(compaction, &(*owner)->values[i]);
        }
    }
}

// The field of a dead object may get a meaningless value, but nothing will read it.
static void update_remembered(void *context, Value *field) {
    const Compaction *compaction = context;
    if (heap_is_young(compaction->heap, *field)) {
        *field = forward(compaction, *field);
    }
}

static Value survivor(const void *context, Value value) {
    const Compaction *compaction = context;
    if (is_small(value)) {
        return value;
    }
    bool is_alive = value < compaction->heap->space.old.start
                        ? fixed_survives(&compaction->heap->fixed, value)
                        : is_marked(compaction->lines, value);
    return is_alive ? forward(compaction, value) : NO_VALUE;
}

static void clear_marks(Line *lines, Area area) {
    memset(line_at(lines, area.start), 0,
           round_up(area_size(area), LINE_SIZE) / LINE_SIZE * sizeof(Line));
}

void compact_heap(Heap *heap, CompactionGoal goal) {
    Line *lines = heap->space.lines;
    OldSpace *old = &heap->old;
    Area small = old_small_objects(old);
    Area young = {heap->space.nursery.start, heap->registers->heap_next};

    Address small_end = plan(lines, small, small.start);
    bool slides = small.end - small_end > goal.tolerated_garbage;
    Address settled = slides ? find_word(lines, small.start, small.end, false) : small.end;
    Address next = plan(lines, young, slides ? small_end : small.end);
    old_sweep_large(old);
    bool packs = old->gaps.count > 0 && old->large_start - next < goal.wanted_free;
    old_plan_large(old, packs);

    Compaction compaction = {heap, heap->base, lines, settled};
    update_roots(&compaction);
    // If only young objects move, the write barrier has noted the old fields that change.
    if (slides || packs || !goal.trusts_remembered) {
        update_old_objects(&compaction);
    } else {
        visit_remembered(heap, update_remembered, &compaction);
    }
    slide(&compaction, young);
    sweep_attachments(heap, true, survivor, &compaction);
    fixed_sweep(&heap->fixed);

    heap->stats.copied_bytes += old_move_large(old);
    clear_marks(lines, small);
    clear_marks(lines, young);
    old_set_next(old, next);
    heap->registers->heap_next = young.start;
    heap->registers->remembered_next = heap->space.remembered.start;
}
