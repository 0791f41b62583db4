// Loops: which slots get phis at the head, and what is checked once, ahead of it.
#include "jit/ir/builder.h"

// The recording says which steps run, but too little of how long loops last.
static const double assumed_iterations = 8;

typedef struct {
    bool is_written;
    SlotUse use;
} SlotSummary;

static SlotUse operand_use(const Step *step, const Site *site, size_t operand) {
    StepKind kind = step->kind;
    Family family = step_family(step);
    if (family == FAMILY_REAL || family == FAMILY_REAL_TEST) {
        return HOLDS_REAL;
    }
    Generality generality = generality_of(step, site);
    if (family == FAMILY_WORD) {
        return word_operand_use(step, generality, (int)operand);
    }
    bool is_integer = family == FAMILY_INTEGER || family == FAMILY_ORDER ||
                      ((kind == STEP_ArraySet || kind == STEP_ByteSet) && operand == 1) ||
                      ((kind == STEP_ArrayGet || kind == STEP_StringByte) && operand == 2);
    if (!is_integer || generality == NEEDS_GENERAL_CASE) {
        return HOLDS_ANYTHING;
    }
    if (generality != NEEDS_UNSIGNED) {
        return generality == NEEDS_64_BITS ? HOLDS_WIDE : HOLDS_SMALL;
    }
    if (family != FAMILY_ORDER && !step_divides(step)) {
        return HOLDS_ANYTHING;
    }
    return step->generality == NEEDS_UNSIGNED ? HOLDS_NATURAL : HOLDS_WIDE;
}

static bool holds_raw_words(SlotUse use) {
    return use >= HOLDS_WIDE && use <= HOLDS_32_BITS;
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

// What a variable's phis take from this value. The second part may be missing.
static WideValue parts_of(Builder *builder, SlotUse use, Node *value) {
    if (!holds_raw_words(use)) {
        return (WideValue){(use == HOLDS_REAL ? unbox_real : materialise)(builder, value), NULL};
    }
    WideValue wide = unbox_integer(builder, value, use == HOLDS_WIDE ? UNBOX_SIGNED : UNBOX_NATURAL,
                                   EXIT_HOISTED);
    if (use == HOLDS_32_BITS) {
        insist(builder, test_of(TEST_RawSame, wide.high, raw_constant(builder, 0)), EXIT_HOISTED);
        wide.high = NULL;
    }
    return wide;
}

static void jump_to_head(Builder *builder, Loop *loop) {
    VECTOR_EACH(variable, &loop->variables) {
        Node *value = value_at(builder, builder->path, variable->distance);
        WideValue parts = parts_of(builder, variable->use, value);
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
    Operation operation = variable->use == HOLDS_REAL      ? IR_RealPhi
                          : holds_raw_words(variable->use) ? IR_RawPhi
                                                           : IR_Phi;
    Node *phi = variable->phis[0] = add_phi(builder, head, operation, 0, NULL);
    if (variable->use == HOLDS_32_BITS) {
        return box_wide(builder, zero_extended(builder, phi), true);
    }
    if (holds_raw_words(variable->use)) {
        variable->phis[1] = add_phi(builder, head, IR_RawPhi, 0, NULL);
        return box_wide(builder, (WideValue){phi, variable->phis[1]},
                        variable->use == HOLDS_NATURAL);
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
        SlotUse use = known_real(builder, value) ? HOLDS_REAL : slots[slot].use;
        if ((use == HOLDS_REAL && value->is_small) || (holds_raw_words(use) && failures > 2) ||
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
