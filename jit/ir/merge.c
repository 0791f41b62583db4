// Where paths meet: at a step that several lead to, and at the head of a loop.
#include "jit/ir/builder.h"

enum { MAX_MERGED_FIELDS = 6 };

// The recording says which steps run, but too little of how long loops last.
static const double assumed_iterations = 8;

static Node *add_phi(Builder *builder, Block *block, Operation operation, int32_t count,
                     Node **inputs) {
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

static Node *merge_wide(Builder *builder, const Paths *paths, Block *block, Node **values) {
    Node **highs = ARENA_ARRAY(builder->arena, Node *, paths->count);
    for (size_t i = 0; i < paths->count; i++) {
        builder->path = paths->items[i];
        WideValue wide = unbox_wide(builder, values[i], EXIT_ROUTINE);
        values[i] = wide.low;
        highs[i] = wide.high;
    }
    Node *low = add_phi(builder, block, IR_RawPhi, (int32_t)paths->count, values);
    return box_wide(builder, (WideValue){low, add_phi(builder, block, IR_RawPhi,
                                                      (int32_t)paths->count, highs)});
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

static bool is_real(const Builder *builder, const Node *value) {
    return value->operation == IR_VirtualReal ||
           (value->known != NO_VALUE && object_kind(builder->base, value->known) == KIND_REAL);
}

// Each path must show this for itself: in a polymorphic function, paths that inline different
// callees can serve different types.
static bool is_real_on(const Builder *builder, const Path *path, const Node *value) {
    return is_real(builder, value) || recall(path, IR_Unbox, value, NULL, 0) != NULL;
}

// One value for each path. Objects that no path has had to allocate stay virtual if they can.
static Node *merge_values(Builder *builder, const Paths *paths, Block *block, Node **values) {
    bool are_same = true, are_alike = true, any_allocated = false, any_real = false,
         are_real = true;
    bool any_wide = false, are_wide = true;
    for (size_t i = 0; i < paths->count; i++) {
        bool is_allocated = allocation_of(paths->items[i], values[i]) != NULL;
        are_same &= values[i] == values[0];
        are_alike &= same_layout(values[i], values[0]);
        any_allocated |= is_allocated;
        any_real |= values[i]->operation == IR_VirtualReal && !is_allocated;
        are_real &= is_real_on(builder, paths->items[i], values[i]);
        any_wide |= values[i]->operation == IR_VirtualInteger && !is_allocated;
        are_wide &= is_plainly_wide(paths->items[i], values[i]);
    }
    if (are_same && !any_allocated) {
        return values[0];
    }
    if (any_wide && are_wide) {
        return merge_wide(builder, paths, block, values);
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

static void jump_to_block(Builder *builder, Block *block) {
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

typedef struct {
    bool is_written;
    SlotUse use;
} SlotSummary;

static SlotUse operand_use(const Step *step, const Site *site, size_t operand) {
    StepKind kind = step->kind;
    if ((kind >= STEP_RealAdd && kind <= STEP_RealSqrt) ||
        (kind >= STEP_IfRealEqual && kind <= STEP_IfRealLessEqual)) {
        return HOLDS_REAL;
    }
    bool is_integer = (kind >= STEP_Add && kind <= STEP_MultiplyAddModulo) ||
                      (kind >= STEP_IfLess && kind <= STEP_IfGreaterConstant) ||
                      (kind == STEP_ArraySet && operand == 1) ||
                      ((kind == STEP_ArrayGet || kind == STEP_StringByte) && operand == 2);
    Generality generality = generality_of(step, site);
    if (!is_integer || generality == NEEDS_GENERAL_CASE) {
        return HOLDS_ANYTHING;
    }
    return generality == NEEDS_64_BITS ? HOLDS_WIDE : HOLDS_SMALL;
}

// Which slots a loop changes, and how it uses them. ML is typed, so a variable that one step of the
// loop takes for a real is one throughout.
static SlotSummary *summarise_loop(Builder *builder, const Activation *activation, Bitset body) {
    SlotSummary *slots =
        ARENA_ARRAY(builder->arena, SlotSummary, activation->profile->function->slot_count);
    BITSET_EACH(index, body) {
        const Step *step = &activation->steps[index];
        const char *roles = step_info[step->kind].roles;
        for (size_t i = 0; roles[i] != '\0'; i++) {
            int32_t operand = step->operands[i];
            if (roles[i] == ROLE_EITHER && either_is_slot(operand)) {
                operand = slot_of_either(operand);
            } else if (roles[i] == ROLE_RESULT || roles[i] == ROLE_FRAME) {
                slots[-operand].is_written = true;
            } else if (roles[i] != ROLE_SOURCE) {
                continue;
            }
            slots[-operand].use =
                MAX(slots[-operand].use, operand_use(step, &activation->profile->sites[index], i));
        }
    }
    return slots;
}

// Checks, before the loop or its next round, what the loop assumes of its variables.
static bool check_variables(Builder *builder, const Loop *loop) {
    VECTOR_EACH(variable, &loop->variables) {
        Node *value = value_at(builder, builder->path, variable->distance);
        if (variable->use == HOLDS_SMALL && !guard(builder, is_small_test(value), EXIT_HOISTED)) {
            return false;
        }
    }
    return true;
}

static void jump_to_head(Builder *builder, Loop *loop) {
    VECTOR_EACH(variable, &loop->variables) {
        Node *value = value_at(builder, builder->path, variable->distance);
        WideValue parts = variable->use == HOLDS_WIDE ? unbox_wide(builder, value, EXIT_HOISTED)
                          : variable->use == HOLDS_REAL
                              ? (WideValue){unbox_real(builder, value), NULL}
                              : (WideValue){materialise(builder, value), NULL};
        for (int half = 0; half < 1 + (parts.high != NULL); half++) {
            VECTOR_PUSH_IN(builder->arena, &variable->inputs[half],
                           half == 0 ? parts.low : parts.high);
            variable->phis[half]->inputs = variable->inputs[half].items;
            variable->phis[half]->input_count++;
        }
    }
    jump_to_block(builder, loop->head);
}

// Gives a variable its phis, and returns its value within the loop.
static Node *add_variable(Builder *builder, Block *head, LoopVariable *variable) {
    Operation operation = variable->use == HOLDS_REAL   ? IR_RealPhi
                          : variable->use == HOLDS_WIDE ? IR_RawPhi
                                                        : IR_Phi;
    Node *phi = variable->phis[0] = add_phi(builder, head, operation, 0, NULL);
    if (variable->use == HOLDS_WIDE) {
        variable->phis[1] = add_phi(builder, head, IR_RawPhi, 0, NULL);
        return box_wide(builder, (WideValue){phi, variable->phis[1]});
    }
    if (variable->use == HOLDS_SMALL) {
        set_range(phi, SMALL_MIN, SMALL_MAX);
    }
    return variable->use == HOLDS_REAL ? box_real(builder, phi) : phi;
}

// False if the path has ended.
static bool find_variables(Builder *builder, Loop *loop) {
    const Activation *activation = builder->path->activation;
    const SlotSummary *slots = summarise_loop(builder, activation, loop->body);
    // The first failure is forgiven, as the steps that use the variable have learnt from it.
    int failures = current_site(builder)->hoisting_failures;
    BITSET_EACH(slot, live_slots(activation->profile->function, builder->path->index)) {
        Node *value = slot_value(builder, -slot);
        SlotUse use = is_real(builder, value) ? HOLDS_REAL : slots[slot].use;
        if ((use == HOLDS_REAL && value->is_small) || (use == HOLDS_WIDE && failures > 2) ||
            (use == HOLDS_SMALL && (failures > 1 || value->known != NO_VALUE))) {
            use = HOLDS_ANYTHING;
        }
        if (use == HOLDS_SMALL && !guard(builder, is_small_test(value), EXIT_HOISTED)) {
            return false;
        }
        if (slots[slot].is_written) {
            VECTOR_PUSH_IN(builder->arena, &loop->variables,
                           (LoopVariable){.distance = activation->frame + slot, .use = use});
        } else if (use == HOLDS_REAL) {
            unbox_real(builder, value);
        }
    }
    return true;
}

void open_loop(Builder *builder) {
    Activation *activation = builder->path->activation;
    Loop *loop = ARENA_NEW(builder->arena, Loop);
    loop->body =
        loop_body(builder->arena, builder->base, activation->profile, builder->path->index);
    if (!find_variables(builder, loop)) {
        return;
    }
    loop->head = graph_add_block(builder->graph, builder->path->frequency * assumed_iterations);
    loop->head->is_loop_head = true;
    loop->first_node = (int32_t)builder->graph->nodes.count;
    VECTOR_EACH(variable, &loop->variables) {
        variable->inside = add_variable(builder, loop->head, variable);
    }
    jump_to_head(builder, loop);
    loop->entry = builder->path;
    VECTOR_PUSH_IN(builder->arena, &activation->loops, loop);

    Path *path = builder->path = copy_path(builder, loop->entry);
    path->block = loop->head;
    path->frequency = loop->head->frequency;
    path->snapshot = NULL;
    path->memory_era = ++builder->eras;
    path->heap_credit = 0;
    path->has_polled = false;
    VECTOR_EACH(variable, &loop->variables) {
        path->values[variable->distance] = variable->inside;
    }
}

void close_loop(Builder *builder, uint32_t head) {
    Loop *loop = NULL;
    VECTOR_EACH(each, &builder->path->activation->loops) {
        loop = (*each)->entry->index == head ? *each : loop;
    }
    // A region that starts in an inner loop leaves the outer one to the interpreter, which will
    // find that one hot in its turn.
    if (loop == NULL) {
        exit_region(builder, EXIT_ROUTINE);
        return;
    }
    poll_for_interrupt(builder);
    builder->path->index = head;
    builder->path->snapshot = NULL;
    if (check_variables(builder, loop)) {
        jump_to_head(builder, loop);
        builder->path = NULL;
    }
}
