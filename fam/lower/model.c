// The model of the stack, and the steps that keep the real one in line with it.
#include "fam/lower/lowering.h"

// Bounds the time of every search of the list.
enum { MAX_DEFERRED = 48 };

void emit_step(Lowering *lowering, StepKind kind, const int32_t *operands) {
    Step step = {.kind = kind, .slots_used = (unsigned)lowering->slots_used};
    memcpy(step.operands, operands, sizeof step.operands);
    VECTOR_PUSH(&lowering->steps, step);
    StepOrigin origin = {(uint32_t)lowering->index, .trap = lowering->states[lowering->index].trap};
    VECTOR_PUSH(&lowering->origins, origin);
    if (step_info[kind].flow != FLOW_NEXT) {
        lowering->block_start = lowering->steps.count;
    }
}

void emit_move(Lowering *lowering, Slot to, Source from) {
    if (from.kind == IN_CONSTANT) {
        EMIT(lowering, Constant, to, from.where);
    } else if (from.kind == IN_LITERAL) {
        EMIT(lowering, Literal, to, from.where);
    } else if (from.where != to) {
        EMIT(lowering, Move, to, from.where);
    }
}

void depend_on_code(const Lowering *lowering, Address address) {
    LoadedUnit *unit = lowering->function->unit;
    fixed_depend(&unit->owner, fixed_owner(&unit->machine->heap.fixed, address));
}

Slot home_slot(const Lowering *lowering, int32_t position) {
    if (lowering->home_shift > 0) {
        return -(position + lowering->home_shift);
    }
    const FunctionCode *code = lowering->function->code;
    return -(position + (position > (int32_t)code->arity && code->capture_count > 0));
}

Slot scratch_slot(Lowering *lowering) {
    lowering->slots_used++;
    lowering->slot_count = MAX(lowering->slot_count, lowering->slots_used + 1);
    return -lowering->slots_used;
}

Source source_at(const Lowering *lowering, int32_t position) {
    const Deferred *entry = lowering->deferred;
    while (entry != NULL && entry->position > position) {
        entry = entry->below;
    }
    if (entry != NULL && entry->position == position) {
        return entry->source;
    }
    if (position == 0 && lowering->home_shift == 0) {
        const Function *function = lowering->function;
        return function->code->capture_count > 0
                   ? in_slot(-function_parameters(function))
                   : in_constant(static_closure(lowering->base, function));
    }
    return in_slot(home_slot(lowering, position));
}

Source source_from_top(const Lowering *lowering, int32_t distance) {
    return source_at(lowering, lowering->depth - 1 - distance);
}

static const Deferred *defer(Lowering *lowering, const Deferred *below, int32_t position,
                             Source source) {
    Deferred entry = {below, position, below != NULL ? below->length + 1 : 1, source};
    return arena_copy(&lowering->arena, &entry, sizeof entry);
}

Slot push_result(Lowering *lowering) {
    return home_slot(lowering, lowering->depth++);
}

void push_source(Lowering *lowering, Source source) {
    int32_t position = lowering->depth;
    Slot home = push_result(lowering);
    bool list_is_full = lowering->deferred != NULL && lowering->deferred->length >= MAX_DEFERRED;
    if (!lowering->optimise || list_is_full) {
        emit_move(lowering, home, source);
    } else {
        lowering->deferred = defer(lowering, lowering->deferred, position, source);
    }
}

void pop_entries(Lowering *lowering, int32_t count) {
    lowering->depth -= count;
    while (lowering->deferred != NULL && lowering->deferred->position >= lowering->depth) {
        lowering->deferred = lowering->deferred->below;
    }
}

Slot pop_slot(Lowering *lowering) {
    Source source = source_from_top(lowering, 0);
    pop_entries(lowering, 1);
    if (source.kind == IN_SLOT) {
        return source.where;
    }
    Slot home = home_slot(lowering, lowering->depth);
    emit_move(lowering, home, source);
    return home;
}

Slot pop_variable_operand(Lowering *lowering, bool is_left) {
    pop_entries(lowering, is_left);
    Slot slot = pop_slot(lowering);
    pop_entries(lowering, !is_left);
    return slot;
}

void settle_from(Lowering *lowering, int32_t position) {
    const Deferred *entry = lowering->deferred;
    if (entry != NULL && entry->position >= position) {
        lowering->deferred = entry->below;
        settle_from(lowering, position);
        emit_move(lowering, home_slot(lowering, entry->position), entry->source);
    }
}

Slot pop_range(Lowering *lowering, int32_t count) {
    settle_from(lowering, lowering->depth - count);
    lowering->depth -= count;
    return home_slot(lowering, lowering->depth);
}

static bool writes(const Step *step, Slot slot) {
    Role role = step_first_role(step);
    return (role == ROLE_RESULT && step->a == slot) || (role == ROLE_FRAME && slot <= step->a);
}

bool redirect_result(Lowering *lowering, Slot from, Slot to) {
    for (size_t i = lowering->steps.count; lowering->optimise && i > lowering->block_start; i--) {
        Step *step = &lowering->steps.items[i - 1];
        if (step_captures(step)) {
            break;
        }
        if (step_first_role(step) == ROLE_RESULT && step->a == from) {
            step->a = to;
            return true;
        }
        // A step that can fail must find the locals as they were, if a handler here may see them.
        if (writes(step, from) || writes(step, to) || step_reads(step, from) ||
            step_reads(step, to) || -to > (int32_t)step->slots_used ||
            lowering->origins.items[i - 1].trap != NO_TRAP) {
            break;
        }
    }
    return false;
}

// Moves a popped value to the home of a position. Any slot beyond the stack is free to change.
static void store_popped(Lowering *lowering, Slot home, Source source) {
    bool is_temporary =
        source.kind == IN_SLOT && source.where <= home_slot(lowering, lowering->depth);
    if (!is_temporary || source.where == home || !redirect_result(lowering, source.where, home)) {
        emit_move(lowering, home, source);
    }
}

void slide_top(Lowering *lowering, int32_t count) {
    Source source = source_from_top(lowering, 0);
    pop_entries(lowering, count + 1);
    Slot home = home_slot(lowering, lowering->depth);
    if (source.kind == IN_SLOT && source.where <= home) {
        store_popped(lowering, home, source);
        push_result(lowering);
    } else {
        push_source(lowering, source);
    }
}

// The list without the entry at `position`, and with the entries that refer to its home settled.
static const Deferred *detach(Lowering *lowering, const Deferred *entry, int32_t position) {
    if (entry == NULL || entry->position < position) {
        return entry;
    }
    const Deferred *below = detach(lowering, entry->below, position);
    if (entry->position == position) {
        return below;
    }
    if (same_source(entry->source, in_slot(home_slot(lowering, position)))) {
        emit_move(lowering, home_slot(lowering, entry->position), entry->source);
        return below;
    }
    return defer(lowering, below, entry->position, entry->source);
}

void assign_local(Lowering *lowering, int32_t position) {
    Source source = source_from_top(lowering, 0);
    pop_entries(lowering, 1);
    lowering->deferred = detach(lowering, lowering->deferred, position);
    store_popped(lowering, home_slot(lowering, position), source);
}

// The lowest position that `expected` defers and the stack does not, or not in the same way.
static int32_t first_disagreement(const Lowering *lowering, const Deferred *expected) {
    int32_t position = INT32_MAX;
    for (; expected != NULL; expected = expected->below) {
        if (!same_source(source_at(lowering, expected->position), expected->source)) {
            position = expected->position;
        }
    }
    return position;
}

// The first path to a label decides what is deferred there. If a later one cannot agree, the label
// learns to expect less, and the function is lowered again.
void agree_with_label(Lowering *lowering, int32_t label_number) {
    Label *label = &lowering->labels.items[label_number];
    if (!label->reached) {
        settle_from(lowering, label->settled_from);
        label->reached = true;
        label->deferred = lowering->deferred;
        return;
    }
    int32_t disagreement = first_disagreement(lowering, label->deferred);
    if (disagreement != INT32_MAX) {
        lowering->paths_disagreed = true;
        label->settled_from = disagreement;
        while (label->deferred != NULL && label->deferred->position >= disagreement) {
            label->deferred = label->deferred->below;
        }
    }
    const Deferred *expected = label->deferred;
    for (const Deferred *entry = lowering->deferred; entry != NULL; entry = entry->below) {
        if (expected != NULL && expected->position == entry->position) {
            expected = expected->below;
        } else {
            emit_move(lowering, home_slot(lowering, entry->position), entry->source);
        }
    }
}

int32_t new_label(Lowering *lowering) {
    VECTOR_PUSH(&lowering->labels, (Label){0});
    return (int32_t)lowering->labels.count - 1;
}

void place_label(Lowering *lowering, int32_t label) {
    lowering->labels.items[label].step = (int32_t)lowering->steps.count;
    lowering->block_start = lowering->steps.count;
}
