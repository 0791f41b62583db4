// Where paths meet, at a step that several lead to.
#include "jit/ir/builder.h"

enum { MAX_MERGED_FIELDS = 6 };

Node *add_phi(Builder *builder, Block *block, Operation operation, int32_t count, Node **inputs) {
    Node *phi = graph_add_node(builder->graph, operation, count, inputs);
    VECTOR_PUSH_IN(builder->arena, &block->phis, phi);
    return phi;
}

static Node *merge_reals(Builder *builder, const Paths *paths, Block *block, Node **values) {
    for (size_t i = 0; i < paths->count; i++) {
        builder->path = paths->items[i];
        values[i] = unbox_real(builder, values[i]);
    }
    return box_real(builder, add_phi(builder, block, IR_RealPhi, (int32_t)paths->count, values));
}

static Node *merge_raw(Builder *builder, Block *block, size_t count, Node **words) {
    bool is_one_constant = words[0]->operation == IR_Constant;
    int leading_zeros = RAW_BITS;
    for (size_t i = 0; i < count; i++) {
        is_one_constant &= words[i] == words[0];
        leading_zeros = MIN(leading_zeros, words[i]->leading_zeros);
    }
    Node *merged =
        is_one_constant ? words[0] : add_phi(builder, block, IR_RawPhi, (int32_t)count, words);
    merged->leading_zeros = leading_zeros;
    return merged;
}

static Node *merge_wide(Builder *builder, const Paths *paths, Block *block, Node **values,
                        bool are_natural) {
    Node **highs = ARENA_ARRAY(builder->arena, Node *, paths->count);
    for (size_t i = 0; i < paths->count; i++) {
        builder->path = paths->items[i];
        WideValue wide = unbox_integer(builder, values[i], UNBOX_WRAPPED, EXIT_ROUTINE);
        values[i] = wide.low;
        highs[i] = wide.high;
    }
    Node *low = merge_raw(builder, block, paths->count, values);
    return box_wide(builder, (WideValue){low, merge_raw(builder, block, paths->count, highs)},
                    are_natural);
}

static Node *merge_words(Builder *builder, const Paths *paths, Block *block, Node **values) {
    bool is_small = true;
    Range hull = {SMALL_MAX, SMALL_MIN};
    for (size_t i = 0; i < paths->count; i++) {
        Range range;
        builder->path = paths->items[i];
        is_small &= known_small(builder->path, values[i], &range);
        hull = (Range){MIN(hull.low, range.low), MAX(hull.high, range.high)};
        values[i] = materialise(builder, values[i]);
    }
    Node *phi = add_phi(builder, block, IR_Phi, (int32_t)paths->count, values);
    phi->is_small = is_small;
    phi->range = hull;
    return phi;
}

static bool same_layout(const Node *a, const Node *b) {
    return a->operation == IR_Virtual && b->operation == IR_Virtual && a->number == b->number &&
           a->input_count <= MAX_MERGED_FIELDS &&
           (header_kind((Header)a->number) != KIND_CLOSURE || a->inputs[0] == b->inputs[0]);
}

// Each path must show this for itself: in a polymorphic function, paths that inline different
// callees can serve different types.
static bool is_real_on(const Builder *builder, const Path *path, const Node *value) {
    return known_real(builder, value) || recall(path, IR_Unbox, value, NULL, 0) != NULL;
}

// One value for each path. Objects that no path has had to allocate stay virtual if they can.
static Node *merge_values(Builder *builder, const Paths *paths, Block *block, Node **values) {
    bool are_same = true, are_alike = true, any_allocated = false, any_real = false,
         are_real = true;
    bool any_wide = false, are_wide = true, are_natural = true;
    for (size_t i = 0; i < paths->count; i++) {
        bool is_allocated = allocation_of(paths->items[i], values[i]) != NULL;
        are_same &= values[i] == values[0];
        are_alike &= same_layout(values[i], values[0]);
        any_allocated |= is_allocated;
        any_real |= values[i]->operation == IR_VirtualReal && !is_allocated;
        are_real &= is_real_on(builder, paths->items[i], values[i]);
        any_wide |= values[i]->operation == IR_VirtualInteger && !is_allocated;
        are_wide &= is_plainly_wide(builder, paths->items[i], values[i]);
        are_natural &= is_plainly_natural(builder, paths->items[i], values[i]);
    }
    if (are_same && !any_allocated) {
        return values[0];
    }
    if (any_wide && (are_wide || are_natural)) {
        return merge_wide(builder, paths, block, values, are_natural);
    }
    if (any_real && are_real) {
        return merge_reals(builder, paths, block, values);
    }
    if (are_same) {
        Node *allocation = allocation_of(paths->items[0], values[0]);
        for (size_t i = 0; i < paths->count && allocation != NULL; i++) {
            allocation =
                allocation_of(paths->items[i], values[0]) == allocation ? allocation : NULL;
        }
        if (allocation != NULL) {
            return values[0];
        }
    }
    if (!are_alike || any_allocated) {
        return merge_words(builder, paths, block, values);
    }
    Node *fields[MAX_MERGED_FIELDS];
    for (int32_t number = 0; number < values[0]->input_count; number++) {
        Node **parts = ARENA_ARRAY(builder->arena, Node *, paths->count);
        for (size_t i = 0; i < paths->count; i++) {
            parts[i] = values[i]->inputs[number];
        }
        fields[number] = merge_values(builder, paths, block, parts);
    }
    return virtual_object(builder, (Header)values[0]->number, values[0]->input_count, fields);
}

void jump_to_block(Builder *builder, Block *block) {
    end_block(builder, IR_Jump, 0, NULL);
    graph_link(builder->graph, builder->path->block, block);
}

static void merge_knowledge(Builder *builder, Path *merged, const Path *other) {
    merged->facts = common_facts(builder, merged->facts, other->facts);
    merged->heap_credit = MIN(merged->heap_credit, other->heap_credit);
    merged->has_polled &= other->has_polled;
    merged->frequency += other->frequency;
    if (merged->memory_era != other->memory_era) {
        merged->memory_era = ++builder->eras;
    }
    if (merged->call_era != other->call_era) {
        merged->call_era = ++builder->eras;
    }
}

Path *merge_paths(Builder *builder, Paths *paths) {
    if (paths->count == 1) {
        return paths->items[0];
    }
    Block *block = graph_add_block(builder->graph, 0);
    const Path *first = paths->items[0];
    int32_t count = first->value_count;
    Node **merged_values = ARENA_ARRAY(builder->arena, Node *, count);
    Node **values = ARENA_ARRAY(builder->arena, Node *, paths->count);
    for (int32_t distance = 1; distance < count; distance++) {
        if (is_live(builder, first, distance)) {
            for (size_t i = 0; i < paths->count; i++) {
                values[i] = value_at(builder, paths->items[i], distance);
            }
            merged_values[distance] = merge_values(builder, paths, block, values);
        }
    }
    Path *merged = arena_copy(builder->arena, first, sizeof *first);
    for (size_t i = 0; i < paths->count; i++) {
        builder->path = paths->items[i];
        jump_to_block(builder, block);
        if (i > 0) {
            merge_knowledge(builder, merged, builder->path);
        }
    }
    merged->values = merged_values;
    merged->value_count = count;
    merged->block = block;
    merged->snapshot = NULL;
    block->frequency = merged->frequency;
    return merged;
}
