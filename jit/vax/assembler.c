#include "jit/vax/assembler.h"

#include "jit/vax/disassembler.h"

enum {
    UNBOUND = INT32_MAX,
    // The most cases whose table can reach a JMP for each of them.
    MAX_CASES = 4000,
};

struct VaxItem {
    VaxInstruction instruction;
    bool is_label;
    uint8_t width;        // bytes in each displacement to a label; only grows
    uint32_t first_case;  // in case_targets
    uint32_t fixed_bytes; // how much of `fixed` comes before this item
    uint32_t offset;
    uint32_t size;
};

// One attempt at encoding an instruction.
typedef struct {
    const VaxAssembler *assembler;
    Text *code;
    Address origin; // the address that code->bytes would have
    unsigned width;
    bool out_of_range;
} Encoder;

static unsigned width_of(int32_t number) {
    if (number == (int8_t)number) {
        return 1;
    }
    return number == (int16_t)number ? 2 : 4;
}

static Address here(const Encoder *encoder) {
    return encoder->origin + (Address)encoder->code->length;
}

static void put(Encoder *encoder, uint32_t number, unsigned size) {
    uint8_t bytes[] = {(uint8_t)number, (uint8_t)(number >> 8), (uint8_t)(number >> 16),
                       (uint8_t)(number >> 24)};
    text_append_bytes(encoder->code, bytes, size);
}

static void put_specifier(Encoder *encoder, unsigned specifier, unsigned number) {
    put(encoder, specifier << 4 | number, 1);
}

static void put_displacement_specifier(Encoder *encoder, unsigned width, unsigned number) {
    put_specifier(encoder, VAX_SPECIFIER_BYTE_DISPLACEMENT + (width & ~1U), number);
}

static void put_distance(Encoder *encoder, Address from, Address to, unsigned width) {
    encoder->out_of_range |= width_of((int32_t)(to - from)) > width;
    put(encoder, to - from, width);
}

static void put_relative(Encoder *encoder, VaxOperand label, unsigned width) {
    Address target = vax_label_address(encoder->assembler, (VaxLabel)label.value);
    put_distance(encoder, here(encoder) + width, target, width);
}

static void put_general(Encoder *encoder, VaxOperand operand, VaxOperandType type) {
    uint32_t value = (uint32_t)operand.value;
    if (operand.indexed) {
        put_specifier(encoder, VAX_SPECIFIER_INDEX, operand.index);
    }
    switch (operand.mode) {
    case VAX_MODE_CONSTANT:
        if (value <= VAX_MAX_LITERAL) {
            put(encoder, value, 1);
        } else {
            put_specifier(encoder, VAX_SPECIFIER_AUTOINCREMENT, VAX_PC);
            put(encoder, value, vax_operand_size(type));
        }
        break;
    case VAX_MODE_REGISTER:
        put_specifier(encoder, VAX_SPECIFIER_REGISTER, operand.base);
        break;
    case VAX_MODE_AUTOINCREMENT:
        put_specifier(encoder, VAX_SPECIFIER_AUTOINCREMENT, operand.base);
        break;
    case VAX_MODE_AUTODECREMENT:
        put_specifier(encoder, VAX_SPECIFIER_AUTODECREMENT, operand.base);
        break;
    case VAX_MODE_DISPLACEMENT:
        if (value == 0) {
            put_specifier(encoder, VAX_SPECIFIER_DEFERRED, operand.base);
        } else {
            put_displacement_specifier(encoder, width_of(operand.value), operand.base);
            put(encoder, value, width_of(operand.value));
        }
        break;
    case VAX_MODE_ABSOLUTE:
        put_specifier(encoder, VAX_SPECIFIER_AUTOINCREMENT_DEFERRED, VAX_PC);
        put(encoder, value, 4);
        break;
    default:
        put_displacement_specifier(encoder, encoder->width, VAX_PC);
        put_relative(encoder, operand, encoder->width);
    }
}

// All but the branch displacement, if there is one.
static void put_instruction(Encoder *encoder, const VaxInstruction *instruction) {
    const VaxOpcodeInfo *info = &vax_opcodes[instruction->opcode];
    if (info->encoding >> 8 == VAX_XFC) {
        put(encoder, VAX_XFC, 1);
    }
    put(encoder, info->encoding, 1);
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        VaxOperand operand = instruction->operands[i];
        switch (info->types[i]) {
        case VAX_UNUSED:
        case VAX_BB:
        case VAX_BW:
            return;
        case VAX_NL:
            put(encoder, (uint32_t)operand.value, 4);
            break;
        case VAX_FR:
            put(encoder, operand.base, 1);
            break;
        default:
            put_general(encoder, operand, info->types[i]);
        }
    }
}

static void put_jump(Encoder *encoder, VaxOperand target) {
    if (target.mode == VAX_MODE_LABEL && encoder->width < 4) {
        put(encoder, encoder->width == 1 ? VAX_ENCODING_BRB : VAX_ENCODING_BRW, 1);
        put_relative(encoder, target, encoder->width);
    } else {
        put_instruction(encoder, &(VaxInstruction){VAX_JMP, {target}});
    }
}

static void put_conditional(Encoder *encoder, VaxInstruction branch) {
    VaxOperand target = branch.operands[vax_operand_count(branch.opcode) - 1];
    if (target.mode == VAX_MODE_LABEL && encoder->width == 1) {
        put_instruction(encoder, &branch);
        put_relative(encoder, target, 1);
        return;
    }
    branch.opcode = vax_inverse(branch.opcode);
    put_instruction(encoder, &branch);
    size_t skip = encoder->code->length;
    put(encoder, 0, 1);
    put_jump(encoder, target);
    encoder->code->bytes[skip] = (char)(encoder->code->length - skip - 1);
}

// When a target is out of the table's range, each entry leads to a JMP that follows the table.
static void put_case(Encoder *encoder, const VaxItem *item) {
    const VaxLabel *targets = encoder->assembler->case_targets.items + item->first_case;
    uint32_t count = (uint32_t)item->instruction.operands[2].value + 1;
    put_instruction(encoder, &item->instruction);
    Address table = here(encoder);
    if (encoder->width < 4) {
        for (uint32_t i = 0; i < count; i++) {
            put_distance(encoder, table, vax_label_address(encoder->assembler, targets[i]), 2);
        }
        return;
    }
    uint32_t first_jump = 2 * count + 3;
    for (uint32_t i = 0; i < count; i++) {
        put(encoder, first_jump + i * VAX_JUMP_SIZE, 2);
    }
    put(encoder, VAX_ENCODING_BRW, 1);
    put(encoder, count * VAX_JUMP_SIZE, 2);
    for (uint32_t i = 0; i < count; i++) {
        put_jump(encoder, vax_label(targets[i]));
    }
}

static void put_item(Encoder *encoder, const VaxItem *item) {
    VaxOpcode opcode = item->instruction.opcode;
    if (vax_is_conditional(opcode)) {
        put_conditional(encoder, item->instruction);
    } else if (opcode == VAX_BRB || opcode == VAX_BRW) {
        put_jump(encoder, item->instruction.operands[0]);
    } else if (opcode == VAX_CASEL) {
        put_case(encoder, item);
    } else {
        put_instruction(encoder, &item->instruction);
    }
}

static void add_item(VaxAssembler *assembler, VaxItem item) {
    item.fixed_bytes = (uint32_t)assembler->fixed.length;
    item.width = 1;
    VECTOR_PUSH(&assembler->items, item);
}

static void check_form(const VaxInstruction *instruction) {
    if (!vax_in_subset(instruction)) {
        Text text = {0};
        vax_format(&text, instruction);
        panic("not in the VAX subset: %s", text_string(&text));
    }
}

void vax_emit(VaxAssembler *assembler, VaxInstruction instruction) {
    check_form(&instruction);
    if (instruction.opcode == VAX_CASEL) {
        panic("a CASEL needs its table: use vax_emit_case");
    }
    VaxItem item = {.instruction = instruction};
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        if (instruction.operands[i].mode == VAX_MODE_LABEL) {
            add_item(assembler, item);
            return;
        }
    }
    put_item(&(Encoder){.assembler = assembler, .code = &assembler->fixed}, &item);
}

void vax_emit_case(VaxAssembler *assembler, VaxOperand selector, int32_t base,
                   const VaxLabel *targets, size_t count) {
    if (count > MAX_CASES && vax_steps_register(selector)) {
        panic("a selector among %zu cases is read more than once, so it may not step", count);
    }
    for (size_t first = 0; first < count; first += MAX_CASES) {
        int64_t limit = (int64_t)MIN(count - first, MAX_CASES) - 1;
        VaxItem item = {
            .instruction = {VAX_CASEL,
                            {selector, vax_constant(base + (int64_t)first), vax_constant(limit)}},
            .first_case = (uint32_t)(assembler->case_targets.count + first),
        };
        check_form(&item.instruction);
        add_item(assembler, item);
    }
    for (size_t i = 0; i < count; i++) {
        VECTOR_PUSH(&assembler->case_targets, targets[i]);
    }
}

VaxLabel vax_new_label(VaxAssembler *assembler) {
    VECTOR_PUSH(&assembler->labels, UNBOUND);
    return (VaxLabel)assembler->labels.count;
}

static uint32_t *label_item(const VaxAssembler *assembler, VaxLabel label) {
    if (label == 0 || label > assembler->labels.count) {
        panic("there is no VAX label %u", label);
    }
    return &assembler->labels.items[label - 1];
}

void vax_bind(VaxAssembler *assembler, VaxLabel label) {
    uint32_t *item = label_item(assembler, label);
    if (*item != UNBOUND) {
        panic("VAX label %u is bound twice", label);
    }
    *item = (uint32_t)assembler->items.count;
    add_item(assembler, (VaxItem){.is_label = true});
}

Address vax_label_address(const VaxAssembler *assembler, VaxLabel label) {
    uint32_t item = *label_item(assembler, label);
    if (item == UNBOUND) {
        panic("VAX label %u is not bound", label);
    }
    return assembler->address + assembler->items.items[item].offset;
}

static void lay_out(VaxAssembler *assembler) {
    uint32_t item_bytes = 0;
    VECTOR_EACH(item, &assembler->items) {
        item->offset = item->fixed_bytes + item_bytes;
        item_bytes += item->size;
    }
}

// Encodes an item as laid out, widening it until it reaches. Returns its size.
static uint32_t encode_item(VaxAssembler *assembler, VaxItem *item) {
    size_t start = assembler->code.length;
    for (;; item->width *= 2) {
        Encoder encoder = {.assembler = assembler,
                           .code = &assembler->code,
                           .origin = assembler->address + item->offset - (Address)start,
                           .width = item->width};
        put_item(&encoder, item);
        if (!encoder.out_of_range) {
            return (uint32_t)(assembler->code.length - start);
        }
        text_truncate(&assembler->code, start);
    }
}

static void copy_fixed(VaxAssembler *assembler, size_t from, size_t to) {
    if (to > from) {
        text_append_bytes(&assembler->code, assembler->fixed.bytes + from, to - from);
    }
}

// Returns whether every item had the size that the layout assumed.
static bool encode_all(VaxAssembler *assembler) {
    bool settled = true;
    size_t copied = 0;
    text_truncate(&assembler->code, 0);
    VECTOR_EACH(item, &assembler->items) {
        if (!item->is_label) {
            copy_fixed(assembler, copied, item->fixed_bytes);
            copied = item->fixed_bytes;
            uint32_t size = encode_item(assembler, item);
            settled &= size == item->size;
            item->size = size;
        }
    }
    copy_fixed(assembler, copied, assembler->fixed.length);
    return settled;
}

size_t vax_assemble(VaxAssembler *assembler, Address address) {
    assembler->address = address;
    do {
        lay_out(assembler);
    } while (!encode_all(assembler));
    return assembler->code.length;
}

void vax_assembler_free(VaxAssembler *assembler) {
    text_free(&assembler->fixed);
    text_free(&assembler->code);
    VECTOR_FREE(&assembler->items);
    VECTOR_FREE(&assembler->labels);
    VECTOR_FREE(&assembler->case_targets);
    *assembler = (VaxAssembler){0};
}

void vax_patch_jump(Base base, Address from, Address to) {
    Text code = {0};
    put_jump(&(Encoder){.code = &code}, vax_absolute(to));
    memcpy(pointer_at(base, from), code.bytes, VAX_JUMP_SIZE);
    text_free(&code);
}
