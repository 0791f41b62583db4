// Calls. The closure's place on the stack becomes the callee's return address, so the arguments
// are already where the callee wants them.
#include "fam/lower/lowering.h"

// Slot -1 - i is to get sources[i]. Whether any other of those moves still reads `slot`.
static bool is_read(const Source *sources, int32_t count, int32_t except, Slot slot) {
    for (int32_t i = 0; i < count; i++) {
        if (i != except && same_source(sources[i], in_slot(slot))) {
            return true;
        }
    }
    return false;
}

// Does the moves that no other must precede. Returns how many are left.
static int32_t do_free_moves(Lowering *lowering, Source *sources, int32_t count, bool may_emit) {
    int32_t left = 0;
    for (int32_t i = 0; i < count; i++) {
        Slot to = -1 - i;
        Source from = sources[i];
        if (same_source(from, in_slot(to))) {
            continue;
        }
        bool is_free = !is_read(sources, count, i, to);
        if (is_free && may_emit) {
            emit_move(lowering, to, from);
        } else if (!is_free || from.kind != IN_SLOT || from.where >= -count ||
                   is_read(sources, count, i, from.where) ||
                   !redirect_result(lowering, from.where, to)) {
            left++;
            continue;
        }
        sources[i] = in_slot(to);
        i = -1;
        left = 0;
    }
    return left;
}

// Replaces the frame's parameters by the top `count` entries, and then by the closure under them.
static int32_t pass_in_place(Lowering *lowering, int32_t count, bool with_closure) {
    Source sources[MAX_ARITY + 1];
    for (int32_t i = 0; i < count; i++) {
        sources[i] = source_from_top(lowering, count - 1 - i);
    }
    sources[count] = source_from_top(lowering, count);
    pop_entries(lowering, count + 1);
    count += with_closure;

    // Best of all, the step that computed an argument puts it in its place.
    do_free_moves(lowering, sources, count, false);
    while (do_free_moves(lowering, sources, count, true) > 0) {
        int32_t in_cycle = 0;
        while (same_source(sources[in_cycle], in_slot(-1 - in_cycle))) {
            in_cycle++;
        }
        Slot spare = scratch_slot(lowering);
        emit_move(lowering, spare, sources[in_cycle]);
        sources[in_cycle] = in_slot(spare);
    }
    lowering->reachable = false;
    return count;
}

void lower_call(Lowering *lowering, Function *callee, bool tail) {
    int32_t arity = (int32_t)callee->code->arity;
    bool with_closure = callee->code->capture_count > 0;
    int32_t address = (int32_t)address_of(lowering->base, callee);
    depend_on_code(lowering, (Address)address);
    if (tail) {
        int32_t count = pass_in_place(lowering, arity, with_closure);
        lowering->slots_used = count;
        if (callee == lowering->function) {
            int32_t entry = new_label(lowering);
            EMIT(lowering, Loop, entry, address);
        } else {
            EMIT(lowering, TailCall, -1, count, address);
        }
        return;
    }
    Source closure = source_from_top(lowering, arity);
    Slot first = pop_range(lowering, arity);
    if (with_closure) {
        emit_move(lowering, scratch_slot(lowering), closure);
    }
    pop_entries(lowering, 1);
    EMIT(lowering, Call, push_result(lowering), first, arity + with_closure, address);
}

// The function of a closure that is already known, or NULL.
static Function *known_function(const Lowering *lowering, Source source) {
    Value value = source.kind == IN_LITERAL ? *word_at(lowering->base, (Address)source.where)
                                            : (Value)source.where;
    if (source.kind == IN_SLOT || is_small(value) || value == NO_VALUE ||
        object_kind(lowering->base, value) != KIND_CLOSURE) {
        return NULL;
    }
    return closure_function(lowering->base, value);
}

// Applies the closure to one argument at a time, building the tuples. Works beyond the arguments,
// which stay where they are.
static void apply_by_parts(Lowering *lowering, Shape shape, Slot closure, Slot frame, bool tail) {
    Slot argument = frame - 1;
    Slot partial = scratch_slot(lowering);
    Slot tuple = scratch_slot(lowering);
    if (lowering->function->is_vast) {
        EMIT(lowering, Constant, partial, VALUE_UNIT);
        EMIT(lowering, Constant, tuple, VALUE_UNIT);
    }
    for (; shape != 0; shape = shape_rest(shape)) {
        int width = shape_first(shape);
        Slot value = width == 1 ? argument : tuple;
        if (width > 1) {
            EMIT(lowering, New, tuple, (int32_t)make_header(KIND_BLOCK, (uint32_t)width, 0),
                 argument, width);
        }
        bool is_last = shape_rest(shape) == 0;
        if (is_last && tail) {
            EMIT(lowering, TailApply, closure, value);
        } else {
            EMIT(lowering, Apply, is_last ? frame : partial, closure, value);
        }
        closure = partial;
        argument -= width;
    }
}

static void apply_unknown_shape(Lowering *lowering, Shape shape, bool tail) {
    int32_t count = shape_values(shape);
    Slot first = pop_range(lowering, count);
    Slot closure = pop_slot(lowering);
    Slot frame = home_slot(lowering, lowering->depth);
    int32_t has_worker = new_label(lowering);
    int32_t done = new_label(lowering);

    EMIT(lowering, IfShape, has_worker, closure, shape);
    apply_by_parts(lowering, shape, closure, frame, tail);
    if (!tail) {
        EMIT(lowering, Jump, done);
    }
    place_label(lowering, has_worker);
    if (tail) {
        Deferred entry = {NULL, lowering->depth, 1, in_slot(closure)};
        lowering->deferred = &entry;
        lowering->depth += 1 + count;
        EMIT(lowering, TailApplyWorker, -1, pass_in_place(lowering, count, true));
    } else {
        EMIT(lowering, ApplyWorker, push_result(lowering), first, count, closure);
        place_label(lowering, done);
    }
}

void lower_apply(Lowering *lowering, Shape shape, bool tail) {
    Function *known = known_function(lowering, source_from_top(lowering, shape_values(shape)));
    if (known != NULL && known->shape == shape) {
        lower_call(lowering, function_at(lowering->base, known->worker), tail);
    } else if (shape != SHAPE_PLAIN) {
        apply_unknown_shape(lowering, shape, tail);
    } else if (known != NULL && known->code->arity == 1) {
        lower_call(lowering, known, tail);
    } else {
        Slot argument = pop_slot(lowering);
        Slot closure = pop_slot(lowering);
        if (tail) {
            EMIT(lowering, TailApply, closure, argument);
            lowering->reachable = false;
        } else {
            EMIT(lowering, Apply, push_result(lowering), closure, argument);
        }
    }
}
