// An exit is one SERVICE instruction. What it needs to know is in a table, not in code.
#include "jit/vax/generator.h"

// An exit cannot collect, so what it allocates must fit the nursery's slack, of which the region
// may have used some. No part of a value takes more than a field and a bignum.
enum { MAX_PARTS = NURSERY_SLACK / 2 / (WORD_SIZE + SHORT_BIGNUM_SIZE) };

static bool has_parts(const Node *value) {
    return value->operation == IR_Virtual || value->operation == IR_VirtualInteger;
}

static size_t count_parts(const Node *value) {
    size_t count = 1;
    for (int32_t i = 0; has_parts(value) && i < value->input_count; i++) {
        count += count_parts(value->inputs[i]);
    }
    return count;
}

static Whereabouts *describe(Generator *generator, const Node *value, Whereabouts *next) {
    if (has_parts(value)) {
        *next++ = (Whereabouts){value->operation == IR_Virtual ? FOUND_VIRTUAL : FOUND_IN_HALVES,
                                value->number};
        for (int32_t i = 0; i < value->input_count; i++) {
            next = describe(generator, value->inputs[i], next);
        }
        return next;
    }
    VaxOperand operand =
        locate(generator, value->operation == IR_VirtualReal ? value->inputs[0] : value);
    switch (operand.mode) {
    case VAX_MODE_REGISTER:
        *next = (Whereabouts){FOUND_IN_REGISTER, operand.base};
        break;
    case VAX_MODE_REAL:
        *next = (Whereabouts){FOUND_UNBOXED, operand.base};
        break;
    case VAX_MODE_DISPLACEMENT:
        *next = (Whereabouts){FOUND_ON_STACK, generator->placement.frame_size - operand.value};
        break;
    case VAX_MODE_ABSOLUTE:
        *next = (Whereabouts){FOUND_AT_ADDRESS, operand.value};
        break;
    default:
        *next = (Whereabouts){FOUND_CONSTANT, operand.value};
    }
    return next + 1;
}

void emit_exit(Generator *generator, const Node *node) {
    VaxRegion *region = generator->region;
    const Snapshot *snapshot = node->snapshot;
    size_t part_count = 0;
    VECTOR_EACH(entry, &snapshot->entries) {
        part_count += count_parts(entry->value);
    }
    generator->failed |= part_count > MAX_PARTS;
    int32_t *distances =
        ARENA_ARRAY(region->exit_arena, int32_t, snapshot->entries.count + snapshot->traps.count);
    Whereabouts *values = ARENA_ARRAY(region->exit_arena, Whereabouts, part_count);
    EMIT(generator, SERVICE, vax_constant(region->first_exit + (uint32_t)region->exits.count));
    VECTOR_PUSH_IN(generator->arena, &region->exits,
                   (Exit){.site = snapshot->site,
                          .reason = node->reason,
                          .generality = snapshot->generality,
                          .frame_size = generator->placement.frame_size,
                          .frame = snapshot->frame,
                          .value_count = (uint32_t)snapshot->entries.count,
                          .trap_count = (uint32_t)snapshot->traps.count,
                          .distances = distances,
                          .values = values});
    VECTOR_EACH(entry, &snapshot->entries) {
        *distances++ = entry->distance;
        values = describe(generator, entry->value, values);
    }
    VECTOR_EACH(trap, &snapshot->traps) {
        *distances++ = *trap;
    }
}

VaxOperand exit_label(Generator *generator, const Node *node, const VaxInstruction *undo) {
    Items *items = generator->items;
    VaxLabel label = fresh_label(generator);
    generator->items = &generator->out_of_line;
    emit_label(generator, label);
    if (undo != NULL) {
        emit(generator, *undo);
    }
    emit_exit(generator, node);
    generator->items = items;
    return vax_label(label);
}
