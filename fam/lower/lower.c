#include "fam/lower/lower.h"

#include "fam/hooks.h"
#include "fam/interpreter/interpreter.h"
#include "fam/liveness.h"
#include "fam/lower/lowering.h"

enum {
    // After this many attempts, labels stop deferring anything.
    MAX_HOPEFUL_ATTEMPTS = 4,
    // Apply writes a closure beyond its argument.
    FRAME_MARGIN = 2,
};

static void emit_operands(Lowering *lowering, StepKind kind, int32_t count, bool has_result) {
    int32_t operands[MAX_STEP_OPERANDS] = {0};
    for (int32_t i = count - 1; i >= 0; i--) {
        operands[has_result + i] = pop_slot(lowering);
    }
    if (has_result) {
        operands[0] = push_result(lowering);
    }
    emit_step(lowering, kind, operands);
}

static void lower_field(Lowering *lowering, int32_t field) {
    Slot object = pop_slot(lowering);
    EMIT(lowering, Field, push_result(lowering), object, field);
}

static void lower_literal(Lowering *lowering, int32_t index) {
    const Value *literal = &lowering->function->unit->owner.values[index];
    bool never_moves = is_small(*literal) ||
                       area_contains(lowering->function->unit->machine->heap.space.fixed, *literal);
    if (never_moves && !is_small(*literal)) {
        depend_on_code(lowering, *literal);
    }
    push_source(lowering, never_moves
                              ? in_constant(*literal)
                              : (Source){IN_LITERAL, (int32_t)address_of(lowering->base, literal)});
}

// `function` is the first field of a closure, and zero for any other object.
static void lower_new(Lowering *lowering, Header header, Value function, int32_t count) {
    int32_t operands[MAX_STEP_OPERANDS] = {0, (int32_t)header, (int32_t)function};
    int32_t first = function != 0 ? 3 : 2;
    StepKind kind = function != 0 ? STEP_Closure : STEP_New;
    if (first + count <= MAX_STEP_OPERANDS) {
        kind = (StepKind)((function != 0 ? STEP_Closure1 : STEP_New1) + count - 1);
        for (int32_t i = count - 1; i >= 0; i--) {
            operands[first + i] = pop_slot(lowering);
        }
    } else {
        operands[first] = pop_range(lowering, count);
        operands[first + 1] = count;
    }
    operands[0] = push_result(lowering);
    emit_step(lowering, kind, operands);
}

static void lower_closure(Lowering *lowering, const Function *function) {
    uint32_t count = function->code->capture_count;
    if (count == 0) {
        push_source(lowering, in_constant(static_closure(lowering->base, function)));
    } else {
        lower_new(lowering, make_header(KIND_CLOSURE, CLOSURE_CAPTURES + count, 0),
                  function_value(lowering->base, function), (int32_t)count);
    }
}

static void lower_arithmetic(Lowering *lowering, StepKind general, StepKind with_constant) {
    Source right = source_from_top(lowering, 0);
    Source left = source_from_top(lowering, 1);
    bool commutes = general == STEP_Add || general == STEP_Multiply;
    bool subtracts = general == STEP_Subtract;
    int32_t operands[MAX_STEP_OPERANDS] = {0};
    if (is_small_constant(right) &&
        (commutes || right.where > 0 || (subtracts && right.where != INT32_MIN))) {
        operands[1] = pop_variable_operand(lowering, true);
        operands[2] = subtracts ? -right.where : right.where;
    } else if (is_small_constant(left) && (commutes || subtracts)) {
        with_constant = subtracts ? STEP_SubtractFrom : with_constant;
        operands[subtracts ? 2 : 1] = pop_variable_operand(lowering, false);
        operands[subtracts ? 1 : 2] = left.where;
    } else {
        emit_operands(lowering, general, 2, true);
        return;
    }
    operands[0] = push_result(lowering);
    emit_step(lowering, with_constant, operands);
}

// For a step whose sources may each be a slot or a constant. Any width comes after them.
static void lower_eithers(Lowering *lowering, const Instruction *instruction, StepKind kind) {
    int32_t count = opcode_info[instruction->opcode].pops;
    int32_t operands[MAX_STEP_OPERANDS] = {0};
    if (opcode_info[instruction->opcode].first == OPERAND_WIDTH) {
        operands[1 + count] = (int32_t)small_value(instruction->first);
    }
    for (int i = count; i > 0; i--) {
        Source source = source_from_top(lowering, 0);
        if (is_small_constant(source)) {
            operands[i] = source.where;
            pop_entries(lowering, 1);
        } else {
            operands[i] = either_slot(pop_slot(lowering));
        }
    }
    operands[0] = push_result(lowering);
    emit_step(lowering, kind, operands);
}

static void lower_primitive(Lowering *lowering, int32_t primitive) {
    int32_t arity = primitive_info[primitive].arity;
    Slot first = pop_range(lowering, arity);
    EMIT(lowering, Primitive, push_result(lowering), primitive, first, arity);
}

static void lower_jump(Lowering *lowering, int32_t label) {
    agree_with_label(lowering, label);
    if ((size_t)label <= lowering->index) {
        EMIT(lowering, Loop, label, (int32_t)address_of(lowering->base, lowering->function));
    } else {
        EMIT(lowering, Jump, label);
    }
    lowering->reachable = false;
}

static void lower_trap(Lowering *lowering, int32_t handler) {
    // The handler can start at any point of the body, whatever that has assigned.
    if (lowering->assigns_locals) {
        settle_from(lowering, 0);
    }
    agree_with_label(lowering, handler);
    EMIT(lowering, Trap, handler, push_result(lowering));
    push_result(lowering);
}

// The instructions that are one step with the same operands.
// clang-format off
#define PLAIN_INSTRUCTIONS(X) \
    X(FieldAt) X(Deref) X(ArrayGet) X(StringByte) X(RealAdd) X(RealSubtract) X(RealMultiply) \
    X(RealDivide) X(RealNegate) X(RealSqrt) X(RealOfInt) X(Assign) X(ArraySet) X(Return) X(FailWith) \
    X(ByteSet) X(RealAbsolute)

// Those for lower_eithers, and their steps.
#define EITHER_INSTRUCTIONS(X) \
    X(MultiplyAddDivide, MultiplyAddDivide) X(MultiplyAddModulo, MultiplyAddModulo) \
    X(WordAdd, WordAdd) X(WordSubtract, WordSubtract) X(WordMultiply, WordMultiply) \
    X(ShiftLeft, ShiftLeft) X(ShiftRight, ShiftRight) X(WordShiftRight, ShiftRight) \
    X(BitAnd, BitAnd) X(BitOr, BitOr) X(BitXor, BitXor) \
    X(WordAnd, BitAnd) X(WordOr, BitOr) X(WordXor, BitXor) \
    X(Narrow, Narrow) X(Wrap, Wrap) X(SignExtend, SignExtend)

// Those that are lowered as another instruction is, but under other rules.
#define VARIANT_INSTRUCTIONS(X) \
    X(IntAdd, Add, INT) X(IntSubtract, Subtract, INT) X(IntMultiply, Multiply, INT) \
    X(IntNegate, Negate, INT) X(IntDivide, Divide, INT) \
    X(FloorDivide, Divide, FLOOR) X(FloorModulo, Modulo, FLOOR) \
    X(Quotient, Divide, STANDARD) X(Remainder, Modulo, STANDARD) \
    X(IntMultiplyAddDivide, MultiplyAddDivide, INT) \
    X(IntMultiplyAddModulo, MultiplyAddModulo, INT) \
    X(FloorMultiplyAddDivide, MultiplyAddDivide, FLOOR) \
    X(FloorMultiplyAddModulo, MultiplyAddModulo, FLOOR) \
    X(ElementGet, ArrayGet, STANDARD) X(ElementSet, ArraySet, STANDARD) \
    X(ByteGet, StringByte, STANDARD)
// clang-format on

static void lower_plain(Lowering *lowering, Opcode opcode, StepKind kind) {
    const OpcodeInfo *info = &opcode_info[opcode];
    bool has_result = step_info[kind].roles[0] == ROLE_RESULT;
    emit_operands(lowering, kind, info->pops, has_result);
    if (info->pushes > 0 && !has_result) {
        push_source(lowering, in_constant(VALUE_UNIT));
    }
    lowering->reachable = info->flow == FLOW_NEXT;
}

static void lower_reraise(Lowering *lowering) {
    lower_plain(lowering, OP_FailWith, STEP_FailWith);
    VECTOR_LAST(&lowering->steps).operands[OPERAND_RERAISES] = true;
}

static void lower_define(Lowering *lowering, const Value *literal) {
    EMIT(lowering, Define, (int32_t)address_of(lowering->base, literal), pop_slot(lowering));
}

static void lower_captured(Lowering *lowering, int32_t number) {
    Slot closure = -function_parameters(lowering->function);
    EMIT(lowering, Field, push_result(lowering), closure, CLOSURE_CAPTURES + number);
}

static void lower_block(Lowering *lowering, int32_t count, int32_t tag) {
    lower_new(lowering, make_header(KIND_BLOCK, (uint32_t)count, (uint32_t)tag), 0, count);
}

static void lower_character(Lowering *lowering, const Machine *machine) {
    lower_plain(lowering, OP_StringCharacter, STEP_StringByte);
    Slot code = home_slot(lowering, lowering->depth - 1);
    EMIT(lowering, Character, code, code, (int32_t)machine_character(machine, 0));
}

static void lower_negate(Lowering *lowering) {
    Slot number = pop_slot(lowering);
    EMIT(lowering, SubtractFrom, push_result(lowering), 0, number);
}

static void lower_untrap(Lowering *lowering) {
    EMIT(lowering, Untrap, home_slot(lowering, lowering->depth - 3));
    // The result must not be written early, over a trap frame that is still in force.
    lowering->block_start = lowering->steps.count;
    slide_top(lowering, 2);
}

static void lower_instruction(Lowering *lowering, const Instruction *instruction);

static void lower_as(Lowering *lowering, Opcode model, StepRules rules) {
    size_t first = lowering->steps.count;
    lower_instruction(lowering, &(Instruction){.opcode = model});
    for (size_t i = first; i < lowering->steps.count; i++) {
        Step *step = &lowering->steps.items[i];
        // The others only move its operands and result.
        if (step_family(step) != FAMILY_CONTROL && step->kind != STEP_Literal) {
            step->rules = rules;
        }
    }
}

static void lower_instruction(Lowering *lowering, const Instruction *instruction) {
    LoadedUnit *unit = lowering->function->unit;
    Opcode opcode = instruction->opcode;
    int32_t operand = instruction->first;
    // clang-format off
    switch (opcode) {
#define X(name) case OP_##name: lower_plain(lowering, opcode, STEP_##name); break;
    PLAIN_INSTRUCTIONS(X)
#undef X
#define X(name, step) case OP_##name: lower_eithers(lowering, instruction, STEP_##step); break;
    EITHER_INSTRUCTIONS(X)
#undef X
#define X(name, model, rules) case OP_##name: lower_as(lowering, OP_##model, RULES_##rules); break;
    VARIANT_INSTRUCTIONS(X)
#undef X
    case OP_Int:        push_source(lowering, in_constant(small_value(operand))); break;
    case OP_GetLiteral: lower_literal(lowering, operand); break;
    case OP_GetLocal:   push_source(lowering, source_at(lowering, operand)); break;
    case OP_SetLocal:   assign_local(lowering, operand); break;
    case OP_Pop:        pop_entries(lowering, operand); break;
    case OP_Slide:      slide_top(lowering, operand); break;
    case OP_Field:      lower_field(lowering, operand); break;
    case OP_Length:     lower_field(lowering, LENGTH_FIELD); break;
    case OP_Tag:        lower_tag(lowering); break;
    case OP_Ref:        lower_new(lowering, make_header(KIND_REF, 1, 0), 0, 1); break;
    case OP_Closure:    lower_closure(lowering, &unit->functions[operand]); break;
    case OP_Add:        lower_arithmetic(lowering, STEP_Add, STEP_AddConstant); break;
    case OP_Subtract:   lower_arithmetic(lowering, STEP_Subtract, STEP_AddConstant); break;
    case OP_Multiply:   lower_arithmetic(lowering, STEP_Multiply, STEP_MultiplyConstant); break;
    case OP_Divide:     lower_arithmetic(lowering, STEP_Divide, STEP_DivideConstant); break;
    case OP_Modulo:     lower_arithmetic(lowering, STEP_Modulo, STEP_ModuloConstant); break;
    case OP_Jump:       lower_jump(lowering, operand); break;
    case OP_Case:       lower_case(lowering, STEP_Case); break;
    case OP_Call:       lower_call(lowering, &unit->functions[operand], false); break;
    case OP_TailCall:   lower_call(lowering, &unit->functions[operand], true); break;
    case OP_Apply:      lower_apply(lowering, operand, false); break;
    case OP_TailApply:  lower_apply(lowering, operand, true); break;
    case OP_Primitive:  lower_primitive(lowering, operand); break;
    case OP_Trap:       lower_trap(lowering, operand); break;
    case OP_Reraise:    lower_reraise(lowering); break;
    case OP_Define:     lower_define(lowering, &unit->owner.values[operand]); break;
    case OP_GetCaptured: lower_captured(lowering, operand); break;
    case OP_Block:      lower_block(lowering, operand, instruction->second); break;
    case OP_StringCharacter: lower_character(lowering, unit->machine); break;
    case OP_Negate:     lower_negate(lowering); break;
    case OP_Untrap:     lower_untrap(lowering); break;
    default:            lower_test(lowering);
    }
    // clang-format on
}

static void set_slots_used(Lowering *lowering, int32_t depth) {
    lowering->slots_used =
        MAX(-home_slot(lowering, depth - 1), function_parameters(lowering->function));
    lowering->slot_count = MAX(lowering->slot_count, lowering->slots_used + 1 + FRAME_MARGIN);
}

static void start_attempt(Lowering *lowering, bool hopeful) {
    lowering->labels.count = lowering->instruction_count;
    VECTOR_EACH(label, &lowering->labels) {
        label->reached = false;
        label->settled_from = hopeful ? label->settled_from : 0;
    }
    lowering->steps.count = lowering->origins.count = lowering->block_start = lowering->index = 0;
    lowering->paths_disagreed = false;
    lowering->deferred = NULL;
    lowering->reachable = true;

    const Function *function = lowering->function;
    lowering->depth = 1 + (int32_t)function->code->arity;
    set_slots_used(lowering, lowering->depth);
    if (lowering->home_shift > 0) {
        lowering->depth = 0;
        push_source(lowering, function->code->capture_count > 0
                                  ? in_slot(-function_parameters(function))
                                  : in_constant(static_closure(lowering->base, function)));
        for (Slot argument = -1; argument >= -(Slot)function->code->arity; argument--) {
            push_source(lowering, in_slot(argument));
        }
    }
}

static void lower_instructions(Lowering *lowering) {
    for (; lowering->index < lowering->instruction_count; lowering->index++) {
        int32_t index = (int32_t)lowering->index;
        if (lowering->labels.items[index].is_target) {
            if (lowering->reachable) {
                agree_with_label(lowering, index);
            }
            place_label(lowering, index);
            lowering->reachable = lowering->labels.items[index].reached;
            lowering->deferred = lowering->labels.items[index].deferred;
            lowering->depth = lowering->states[index].depth;
        }
        if (lowering->reachable) {
            set_slots_used(lowering, lowering->depth);
            lower_instruction(lowering, &lowering->instructions[index]);
            set_slots_used(lowering, MAX(lowering->depth, 1));
        }
    }
}

static void survey(Lowering *lowering) {
    Function *function = lowering->function;
    for (size_t i = 0; i < lowering->instruction_count; i++) {
        VECTOR_PUSH(&lowering->labels, (Label){.settled_from = INT32_MAX});
    }
    for (size_t i = 0; i < lowering->instruction_count; i++) {
        const Instruction *instruction = &lowering->instructions[i];
        int32_t depth = lowering->states[i].depth;
        if (depth == UNREACHABLE_DEPTH) {
            continue;
        }
        if (opcode_info[instruction->opcode].first == OPERAND_LABEL) {
            lowering->labels.items[instruction->first].is_target = true;
        }
        function->is_vast |= (uint64_t)depth * lowering->instruction_count > MAX_ANALYSED_SIZE;
        lowering->assigns_locals |= instruction->opcode == OP_SetLocal;
        if (depth - instruction_pops(function->unit->unit, instruction) <=
            (int32_t)function->code->arity) {
            lowering->home_shift = function_parameters(function) + 1;
        }
    }
}

// Copies the steps to their place, turning labels into addresses.
static void install(Lowering *lowering, Address address, int32_t heat) {
    Step *steps = pointer_at(lowering->base, address);
    int32_t *trap_steps = ARENA_ARRAY(&lowering->arena, int32_t, lowering->instruction_count);
    for (size_t i = 0; i < lowering->steps.count; i++) {
        Step *step = &steps[i];
        StepOrigin *origin = &lowering->origins.items[i];
        *step = lowering->steps.items[i];
        if (step_first_role(step) == ROLE_LABEL) {
            step->a =
                (int32_t)address_of(lowering->base, &steps[lowering->labels.items[step->a].step]);
        }
        if (step->kind == STEP_Loop) {
            step->c = heat;
        } else if (step->kind == STEP_Trap) {
            trap_steps[origin->instruction] = (int32_t)i;
        }
        // The steps that follow an Untrap within its instruction are outside the trap.
        if (i > 0 && step[-1].kind == STEP_Untrap &&
            origin[-1].instruction == origin->instruction) {
            origin->trap = lowering->origins.items[origin[-1].trap].trap;
        } else if (origin->trap != NO_TRAP) {
            origin->trap = trap_steps[origin->trap];
        }
    }
    Function *function = lowering->function;
    function->heat = heat;
    function->steps = address;
    function->step_count = (uint32_t)lowering->steps.count;
    function->slot_count = (uint32_t)lowering->slot_count;
    function->origins = lowering->origins.items;
    lowering->origins.items = NULL;
    thread_steps(steps, function->step_count, lowering->optimise);
    if (function->unit->machine->profiler != NULL) {
        plant_samplers(steps, function->step_count);
    }
}

bool lower_function(Machine *machine, Function *function) {
    Lowering lowering = {
        .base = machine->base,
        .function = function,
        .instructions = function->code->instructions.items,
        .instruction_count = function->code->instructions.count,
        .states = stack_states(function->unit->unit, function->code),
        .optimise = !machine->plain_steps,
    };
    survey(&lowering);
    lowering.optimise &= !function->is_vast;
    int attempts = 0;
    do {
        start_attempt(&lowering, attempts++ < MAX_HOPEFUL_ATTEMPTS);
        lower_instructions(&lowering);
    } while (lowering.paths_disagreed);

    Address address = heap_allocate_fixed(&machine->heap, &function->unit->owner,
                                          STEPS_OFFSET + lowering.steps.count * sizeof(Step));
    if (address != 0) {
        *word_at(machine->base, address) = address_of(machine->base, function);
        install(&lowering, address + STEPS_OFFSET,
                machine->jit != NULL ? machine->jit->first_heat : INT32_MAX);

    } else {
        machine_fail(machine, "collect");
    }
    free(lowering.states);
    arena_free(&lowering.arena);
    VECTOR_FREE(&lowering.labels);
    VECTOR_FREE(&lowering.steps);
    VECTOR_FREE(&lowering.origins);
    return address != 0;
}
