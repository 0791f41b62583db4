// Calls, returns and raises: see jit/vax/convention.h.
#include "jit/vax/generator.h"

#include "fam/backtrace.h"

enum { SLOTS_PER_REAL = sizeof(double) / WORD_SIZE, TRAP_SLOTS = 2 };

VaxOperand gate_of(Generator *generator, Profile *profile) {
    if (profile->gate != 0) {
        return vax_absolute(profile->gate);
    }
    VECTOR_EACH(gate, &generator->region->gates) {
        if (gate->profile == profile) {
            return vax_label(gate->label);
        }
    }
    NewGate gate = {profile, fresh_label(generator), fresh_label(generator)};
    VECTOR_PUSH_IN(generator->arena, &generator->region->gates, gate);
    return vax_label(gate.label);
}

void emit_gates(Generator *generator) {
    generator->items = &generator->out_of_line;
    generator->site = NULL;
    VECTOR_EACH(gate, &generator->region->gates) {
        VaxOperand function =
            vax_constant(function_value(generator->graph->base, gate->profile->function));
        emit_label(generator, gate->label);
        EMIT(generator, MOVL, function, SCRATCH);
        emit_label(generator, gate->second_copy);
        EMIT(generator, MOVL, function, SCRATCH);
        EMIT(generator, JMP, vax_absolute(stub_address(generator->region->space, STUB_CALL)));
    }
}

static void push(Generator *generator, VaxOpcode opcode, VaxOperand operand) {
    emit(generator, (VaxInstruction){opcode, {operand}});
    generator->placement.frame_size += WORD_SIZE;
}

static void save_word(Generator *generator, Node *value) {
    VaxOperand from = locate(generator, value);
    int slot = claim_slot(generator, &generator->placement, value);
    if (slot * WORD_SIZE < generator->placement.frame_size) {
        EMIT(generator, MOVL, from, slot_operand(generator, slot));
    } else {
        push(generator, VAX_PUSHL, from);
    }
}

static void save_real(Generator *generator, const Node *real, int first_slot) {
    set_frame_size(generator, (first_slot + SLOTS_PER_REAL) * WORD_SIZE);
    EMIT(generator, FSTORE, locate(generator, real), slot_operand(generator, first_slot + 1));
}

static void restore_real(Generator *generator, const Node *real, int first_slot) {
    EMIT(generator, FLOAD, slot_operand(generator, first_slot + 1), locate(generator, real));
}

// Applies `transfer` to each real that outlives the call, and returns the first slot after them.
static int each_saved_real(Generator *generator, const Block *block, int slot,
                           void (*transfer)(Generator *, const Node *, int), Bitset wanted) {
    BITSET_EACH(id, block->live_out) {
        const Node *value = generator->graph->nodes.items[id];
        if (node_result(value) == GIVES_REAL) {
            if (bitset_has(wanted, (size_t)id)) {
                transfer(generator, value, slot);
            }
            slot += SLOTS_PER_REAL;
        }
    }
    return slot;
}

static void pass_in_registers(Generator *generator, const Node *node) {
    Moves moves = {0};
    for (int32_t i = 0; i < node->input_count; i++) {
        VaxOperand to = i < ARGUMENT_REGISTERS ? vax_register((unsigned)i)
                                               : vax_absolute(extra_argument_address(i));
        VECTOR_PUSH_IN(generator->arena, &moves, (Move){to, locate(generator, node->inputs[i])});
    }
    emit_moves(generator, &moves);
}

// Once the arguments are in place.
static VaxOperand call_target(Generator *generator, const Node *call) {
    if (call->operation == IR_Call) {
        return gate_of(generator, call->callee);
    }
    int32_t last = call->input_count - 1;
    if (last >= ARGUMENT_REGISTERS) {
        EMIT(generator, MOVL, vax_absolute(extra_argument_address(last)), SCRATCH);
    }
    unsigned closure = last < ARGUMENT_REGISTERS ? (unsigned)last : SCRATCH_REGISTER;
    EMIT(generator, MOVL, vax_at(closure, field_offset(CLOSURE_FUNCTION)), SCRATCH);
    if (call->operation == IR_CallWorker) {
        EMIT(generator, ADDL3, vax_constant(object_at(0)), FUNCTION_MEMBER(worker), SCRATCH);
    }
    EMIT(generator, MOVL, FUNCTION_MEMBER(native), vax_register(PAIR_REGISTER));
    return vax_at(PAIR_REGISTER, 0);
}

// Starts the block after a call or its handler, with `kept` as the call left it.
static void resume_in(Generator *generator, const Block *successor, const Placement *kept,
                      int trap_slot) {
    BlockCode *code = code_of(generator, successor);
    generator->items = &code->items;
    generator->placement = *kept;
    if (successor != generator->block->successors.items[0]) {
        generator->placement.frame_size = (trap_slot + TRAP_SLOTS) * WORD_SIZE;
    }
    if (trap_slot >= 0) {
        EMIT(generator, MOVL, slot_operand(generator, trap_slot), MACHINE_REGISTER(trap));
    }
    each_saved_real(generator, generator->block, (int)kept->slots.count, restore_real,
                    successor->live_in);
    code->at_start = generator->placement;
}

// The slots that values need through the call. Those that only the arguments are in may be reused
// once the arguments have left them.
static Placement save_values(Generator *generator) {
    Bitset live = generator->block->live_out;
    for (int number = 0; number < VALUE_REGISTERS; number++) {
        Node *value = generator->placement.registers[number];
        if (value != NULL && bitset_has(live, (size_t)value->id) &&
            slot_of(&generator->placement, value) < 0) {
            save_word(generator, value);
        }
    }
    Placement kept = copy_placement(generator, &generator->placement);
    memset(kept.registers, 0, sizeof kept.registers);
    keep_only(&kept, live);
    return kept;
}

// Tells the collector of the frame at the return address that comes next. The last slots are a
// primitive's arguments.
static void describe_frame(Generator *generator, const Placement *kept, int slot_count,
                           int argument_count) {
    VaxRegion *region = generator->region;
    NativeFrame *frame = arena_allocate(
        region->exit_arena,
        sizeof(NativeFrame) + (kept->slots.count + (size_t)argument_count) * sizeof(uint32_t));
    frame->size = (uint32_t)slot_count + 1;
    const Node *end = generator->block->end;
    frame->step_count = (uint32_t)end->steps.count;
    frame->steps =
        arena_copy(region->exit_arena, end->steps.items, end->steps.count * sizeof(Step *));
    for (int slot = 0; slot < slot_count; slot++) {
        if (slot >= slot_count - argument_count ||
            (slot < (int)kept->slots.count && kept->slots.items[slot] != NULL &&
             !kept->slots.items[slot]->is_small &&
             node_result(kept->slots.items[slot]) != GIVES_RAW)) {
            frame->live[frame->live_count++] = (uint32_t)(slot_count - slot);
        }
    }
    if (generator->references == NULL) {
        generator->references =
            find_references(generator->graph, region->space, region->exit_arena);
    }
    CallRecord *record = ARENA_NEW(region->exit_arena, CallRecord);
    *record = (CallRecord){frame, &generator->references[generator->block->id]};
    VECTOR_PUSH_IN(generator->arena, &region->calls, (CallSite){fresh_label(generator), record});
    emit_label(generator, VECTOR_LAST(&region->calls).return_address);
}

void generate_call(Generator *generator, const Node *call) {
    const Block *block = generator->block;
    if (block->successors.count == 0) {
        pass_in_registers(generator, call);
        VaxOperand target = call_target(generator, call);
        set_frame_size(generator, 0);
        EMIT(generator, JMP, target);
        return;
    }
    Placement kept = save_values(generator);
    pass_in_registers(generator, call);
    int slot = each_saved_real(generator, block, (int)kept.slots.count, save_real, block->live_out);
    set_frame_size(generator, slot * WORD_SIZE);
    int trap_slot = block->successors.count > 1 ? slot : -1;
    if (trap_slot >= 0) {
        push(generator, VAX_PUSHL, MACHINE_REGISTER(trap));
        push(generator, VAX_PUSHAB,
             vax_label(code_of(generator, block->successors.items[1])->label));
        if (call->has_unfamiliar_handler) {
            EMIT(generator, BISL2, vax_constant(UNFAMILIAR_HANDLER), vax_at(VAX_SP, 0));
        }
        EMIT(generator, MOVAB, vax_at(VAX_SP, 0), MACHINE_REGISTER(trap));
    }
    if (call->operation == IR_CallPrimitive) {
        for (int32_t i = call->input_count; i-- > 0;) {
            push(generator, VAX_PUSHL, vax_register((unsigned)i));
        }
        EMIT(generator, SERVICE, vax_constant(call->number));
    } else {
        EMIT(generator, JSB, call_target(generator, call));
    }
    describe_frame(generator, &kept, generator->placement.frame_size / WORD_SIZE,
                   call->operation == IR_CallPrimitive ? call->input_count : 0);
    kept.frame_size = generator->placement.frame_size;
    VECTOR_EACH(successor, &block->successors) {
        resume_in(generator, *successor, &kept, trap_slot);
    }
}

void generate_leave(Generator *generator, const Node *node) {
    pass_in_registers(generator, node);
    if (node->operation == IR_Return) {
        set_frame_size(generator, 0);
        EMIT(generator, RSB, {0});
        return;
    }
    const Space *space = generator->region->space;
    VaxLabel slowly = fresh_label(generator);
    EMIT(generator, MOVL, MACHINE_REGISTER(trap), vax_register(PAIR_REGISTER));
    EMIT(generator, CMPL, vax_register(PAIR_REGISTER), MACHINE_REGISTER(barrier));
    EMIT(generator, BGTRU, vax_label(slowly));
    EMIT(generator, MOVL, vax_at(PAIR_REGISTER, 0), SCRATCH);
    EMIT(generator, CMPL, SCRATCH, vax_constant(space->native.end));
    EMIT(generator, BGEQU, vax_label(slowly));
    EMIT(generator, MOVL, vax_register(PAIR_REGISTER), STACK_POINTER);
    EMIT(generator, JMP, vax_at(SCRATCH_REGISTER, 0));

    // A call, though it never returns, so that a backtrace can start from this frame.
    Items *items = generator->items;
    generator->items = &generator->out_of_line;
    emit_label(generator, slowly);
    EMIT(generator, JSB, vax_absolute(stub_address(space, STUB_RAISE)));
    describe_frame(generator, &(Placement){0}, generator->placement.frame_size / WORD_SIZE, 0);
    EMIT(generator, RSB, {0});
    generator->items = items;
}
