// Instructions for the nodes within a block.
#include "jit/vax/generator.h"

VaxOperand object_word(Generator *generator, Node *object, int32_t offset) {
    if (object->operation == IR_Constant) {
        return vax_absolute((Address)object->number + (Address)offset);
    }
    return vax_at(use_register(generator, object), offset);
}

static void load(Generator *generator, Node *node, VaxOperand from) {
    EMIT(generator, MOVL, from, define(generator, node, true));
}

// The word `number` words beyond an offset in an object, for a tagged number.
static VaxOperand indexed_word(Generator *generator, VaxOperand first, VaxOperand number,
                               int32_t scale) {
    if (number.mode == VAX_MODE_CONSTANT) {
        first.value =
            (int32_t)((uint32_t)first.value + (uint32_t)(number.value >> 1) * (uint32_t)scale);
        return first;
    }
    EMIT(generator, ASHL, vax_constant(-1), number, SCRATCH);
    return vax_indexed(first, SCRATCH_REGISTER);
}

// NO_VALUE unless the array is known, and its indices are small.
static Value known_origin(const Generator *generator, const Node *array) {
    Base base = generator->graph->base;
    if (array->known == NO_VALUE || object_kind(base, array->known) != KIND_ARRAY) {
        return NO_VALUE;
    }
    Value origin = object_fields(base, array->known)[ARRAY_ORIGIN];
    return is_small(origin) ? origin : NO_VALUE;
}

VaxOperand array_offset(Generator *generator, Node *array, Node *index) {
    Value origin = known_origin(generator, array);
    if (origin == small_value(0)) {
        return use(generator, index);
    }
    if (generator->indexed[0] != array || generator->indexed[1] != index) {
        VaxOperand subtrahend = origin != NO_VALUE
                                    ? vax_constant(origin)
                                    : object_word(generator, array, field_offset(ARRAY_ORIGIN));
        EMIT(generator, SUBL3, subtrahend, use(generator, index), SCRATCH);
    }
    return SCRATCH;
}

static VaxOperand element(Generator *generator, const Node *node) {
    Node *array = node->inputs[0], *index = node->inputs[1];
    VaxOperand first = object_word(generator, array, field_offset(ARRAY_ELEMENTS));
    VaxOperand offset =
        node->number ? use(generator, index) : array_offset(generator, array, index);
    return indexed_word(generator, first, offset, WORD_SIZE);
}

static VaxOperand string_byte(Generator *generator, const Node *node) {
    VaxOperand first = object_word(generator, node->inputs[0], field_offset(BYTES_FIELD));
    return indexed_word(generator, first, use(generator, node->inputs[1]), 1);
}

static void generate_set_byte(Generator *generator, const Node *node) {
    VaxOperand byte = use(generator, node->inputs[2]);
    if (byte.mode == VAX_MODE_CONSTANT) {
        byte.value &= UINT8_MAX;
    }
    EMIT(generator, MOVB, byte, string_byte(generator, node));
}

// Remembers an old field that is about to get a young object, as heap_store does. Only the first
// test is in line, and it lets through everything but young objects and negative integers.
static void emit_barrier(Generator *generator, const Node *node, VaxOperand field,
                         VaxOperand value) {
    const Space *space = generator->region->space;
    VaxOperand nursery = vax_constant(space->nursery.start);
    VaxOperand heap = vax_register(HEAP_REGISTER);
    VaxLabel slow = fresh_label(generator), note = fresh_label(generator),
             done = fresh_label(generator);
    VaxOperand full = exit_label(generator, node, NULL);
    EMIT(generator, CMPL, value, nursery);
    EMIT(generator, BGTRU, vax_label(slow));
    emit_label(generator, done);

    Items *items = generator->items;
    generator->items = &generator->out_of_line;
    emit_label(generator, slow);
    EMIT(generator, BLBC, value, vax_label(done));
    EMIT(generator, CMPL,
         field.mode == VAX_MODE_ABSOLUTE ? vax_constant(field.value) : vax_register(field.base),
         nursery);
    EMIT(generator, BGTRU, vax_label(done));
    EMIT(generator, CMPL, field, nursery);
    EMIT(generator, BLEQU, vax_label(note));
    EMIT(generator, BLBS, field, vax_label(done));
    emit_label(generator, note);
    EMIT(generator, CMPL, MACHINE_REGISTER(remembered_next), vax_constant(space->remembered.end));
    EMIT(generator, BEQL, full);
    // The heap register is borrowed as a pointer. MOVAB scales an index by one, so the field's
    // address is what it gives and three more times the index.
    EMIT(generator, MOVL, heap, spare_word(0));
    EMIT(generator, MOVL, MACHINE_REGISTER(remembered_next), heap);
    EMIT(generator, MOVAB, field, vax_at(HEAP_REGISTER, 0));
    for (int i = 1; field.indexed && i < WORD_SIZE; i++) {
        EMIT(generator, ADDL2, SCRATCH, vax_at(HEAP_REGISTER, 0));
    }
    EMIT(generator, ADDL3, vax_constant(WORD_SIZE), heap, MACHINE_REGISTER(remembered_next));
    EMIT(generator, MOVL, spare_word(0), heap);
    EMIT(generator, BRB, vax_label(done));
    generator->items = items;
}

static void generate_store(Generator *generator, Node *node) {
    VaxOperand value = use(generator, node->inputs[node->input_count - 1]);
    VaxOperand field = node->operation == IR_Store
                           ? object_word(generator, node->inputs[0], field_offset(0))
                           : element(generator, node);
    if (node->snapshot != NULL) {
        emit_barrier(generator, node, field, value);
    }
    EMIT(generator, MOVL, value, field);
}

static void generate_new(Generator *generator, Node *node) {
    bool is_real = node->operation == IR_NewReal;
    Header header = is_real ? real_header() : (Header)node->number;
    EMIT(generator, MOVL, vax_constant(header), vax_at(HEAP_REGISTER, 0));
    for (int32_t i = 0; i < node->input_count; i++) {
        emit(generator, (VaxInstruction){is_real ? VAX_FSTORE : VAX_MOVL,
                                         {locate(generator, node->inputs[i]), new_field(i)}});
    }
    EMIT(generator, MOVAB, vax_at(HEAP_REGISTER, (int32_t)object_at(0)),
         define(generator, node, true));
    EMIT(generator, ADDL2, vax_constant((int64_t)(1 + header_size(header)) * WORD_SIZE),
         vax_register(HEAP_REGISTER));
}

void exit_on_overflow(Generator *generator, const Node *node, const VaxInstruction *undo) {
    if (node->snapshot != NULL) {
        EMIT(generator, BVS, exit_label(generator, node, undo));
    }
}

static void generate_sum(Generator *generator, Node *node) {
    bool adds = node->operation == IR_Add;
    Node *first = node->inputs[0];
    VaxOperand left = use(generator, first);
    VaxOperand right = use(generator, node->inputs[1]);
    // In place, a counter stays in its register. The exit, which needs the old value, undoes it.
    if (node->snapshot != NULL && left.mode == VAX_MODE_REGISTER && first != node->inputs[1] &&
        dies_at(generator, first, node)) {
        emit(generator, (VaxInstruction){adds ? VAX_ADDL2 : VAX_SUBL2, {right, left}});
        exit_on_overflow(generator, node,
                         &(VaxInstruction){adds ? VAX_SUBL2 : VAX_ADDL2, {right, left}});
        generator->placement.registers[left.base] = node;
        return;
    }
    VaxOperand result = define(generator, node, true);
    emit(generator, (VaxInstruction){adds ? VAX_ADDL3 : VAX_SUBL3, {right, left, result}});
    exit_on_overflow(generator, node, NULL);
}

VaxOperand untagged(Generator *generator, VaxOperand number) {
    if (number.mode == VAX_MODE_CONSTANT) {
        return vax_constant(number.value >> 1);
    }
    EMIT(generator, ASHL, vax_constant(-1), number, SCRATCH);
    return SCRATCH;
}

static void generate_product(Generator *generator, Node *node) {
    VaxOperand left = use(generator, node->inputs[0]);
    VaxOperand right = untagged(generator, use(generator, node->inputs[1]));
    EMIT(generator, MULL3, right, left, define(generator, node, true));
    exit_on_overflow(generator, node, NULL);
}

static void generate_real(Generator *generator, Node *node) {
    static const VaxOpcode opcodes[] = {VAX_FADD, VAX_FSUB,  VAX_FMUL, VAX_FDIV,
                                        VAX_FNEG, VAX_FSQRT, VAX_FABS};
    VaxInstruction instruction = {.opcode = opcodes[node->operation - IR_RealAdd]};
    for (int32_t i = 0; i < node->input_count; i++) {
        instruction.operands[i] = locate(generator, node->inputs[node->input_count - 1 - i]);
    }
    instruction.operands[node->input_count] = define_real(generator, node);
    emit(generator, instruction);
}

static void generate_parameter(Generator *generator, Node *node) {
    if (node->number < ARGUMENT_REGISTERS) {
        generator->placement.registers[node->number] = node;
    } else {
        load(generator, node, vax_absolute(extra_argument_address(node->number)));
    }
}

static void generate_read(Generator *generator, Node *node) {
    Node *object = node->inputs[0];
    VaxOperand from;
    switch (node->operation) {
    case IR_Element:
        load(generator, node, element(generator, node));
        return;
    case IR_FieldAt:
        from = object_word(generator, object, field_offset(0));
        load(generator, node,
             indexed_word(generator, from, use(generator, node->inputs[1]), WORD_SIZE));
        return;
    case IR_Unbox:
        from = object_word(generator, object, field_offset(0));
        EMIT(generator, FLOAD, from, define_real(generator, node));
        return;
    case IR_Tag:
        EMIT(generator, MOVZWL, object_word(generator, object, TAG_OFFSET), SCRATCH);
        break;
    case IR_StringByte:
        EMIT(generator, MOVZBL, string_byte(generator, node), SCRATCH);
        break;
    default:
        load(generator, node, object_word(generator, object, field_offset(node->number)));
        return;
    }
    EMIT(generator, ADDL3, SCRATCH, SCRATCH, define(generator, node, true));
}

void generate_operation(Generator *generator, Node *node) {
    // clang-format off
    switch (node->operation) {
    case IR_Parameter:                     generate_parameter(generator, node); break;
    case IR_Store:      case IR_SetElement: generate_store(generator, node); break;
    case IR_New:        case IR_NewReal:   generate_new(generator, node); break;
    case IR_Add:        case IR_Subtract:  generate_sum(generator, node); break;
    case IR_Multiply:                      generate_product(generator, node); break;
    case IR_SetByte:                       generate_set_byte(generator, node); break;
    case IR_Divide:     case IR_Modulo:    generate_division(generator, node); break;
    case IR_MultiplyAddDivide:
    case IR_MultiplyAddModulo:             generate_multiply_add(generator, node); break;
    case IR_RealAdd:    case IR_RealSubtract: case IR_RealMultiply: case IR_RealDivide:
    case IR_RealNegate: case IR_RealSqrt:
    case IR_RealAbsolute:                  generate_real(generator, node); break;
    case IR_ShiftRight: case IR_And:
    case IR_Or:         case IR_Xor:       generate_raw(generator, node); break;
    case IR_Guard:                         generate_guard(generator, node); break;
    // clang-format on
    case IR_Character:
        EMIT(generator, MULL3, vax_constant(CHARACTER_SIZE / 2), use(generator, node->inputs[0]),
             SCRATCH);
        EMIT(generator, MOVAB, vax_at(SCRATCH_REGISTER, node->number),
             define(generator, node, true));
        break;
    case IR_RealOfInt: {
        VaxOperand number = untagged(generator, use(generator, node->inputs[0]));
        EMIT(generator, FCVTL, number, define_real(generator, node));
        break;
    }
    default:
        if (node->operation < IR_RawAdd || node->operation > IR_WideRemainder) {
            generate_read(generator, node);
        } else {
            (node->operation < IR_UnboxInteger ? generate_raw : generate_wide)(generator, node);
        }
    }
}
