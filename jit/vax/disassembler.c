#include "jit/vax/disassembler.h"

#include "jit/vax/decoder.h"

enum { BYTE_COLUMNS = 10 };

static void format_register(Text *text, const char *before, unsigned number, const char *after) {
    if (number == VAX_SP) {
        text_format(text, "%sSP%s", before, after);
    } else {
        text_format(text, "%sR%u%s", before, number, after);
    }
}

static void format_operand(Text *text, VaxOperand operand, VaxOperandType type) {
    uint32_t value = (uint32_t)operand.value;
    switch (operand.mode) {
    case VAX_MODE_CONSTANT:
        text_format(text, "#%X", type == VAX_CB ? (uint8_t)value : value);
        break;
    case VAX_MODE_REGISTER:
        format_register(text, "", operand.base, "");
        break;
    case VAX_MODE_REAL:
        text_format(text, "F%u", operand.base);
        break;
    case VAX_MODE_AUTOINCREMENT:
        format_register(text, "(", operand.base, ")+");
        break;
    case VAX_MODE_AUTODECREMENT:
        format_register(text, "-(", operand.base, ")");
        break;
    case VAX_MODE_DISPLACEMENT:
        if (operand.value < 0) {
            text_format(text, "-%X", -value);
        } else if (operand.value > 0) {
            text_format(text, "%X", value);
        }
        format_register(text, "(", operand.base, ")");
        break;
    case VAX_MODE_ABSOLUTE:
        text_format(text, "@#%X", value);
        break;
    default:
        text_format(text, "%X", value);
    }
    if (operand.indexed) {
        format_register(text, "[", operand.index, "]");
    }
}

void vax_format(Text *text, const VaxInstruction *instruction) {
    const VaxOpcodeInfo *info = &vax_opcodes[instruction->opcode];
    text_format(text, "%s%s", info->encoding >> 8 == VAX_XFC ? "XFC " : "", info->name);
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        if (instruction->operands[i].mode != VAX_MODE_NONE) {
            text_append_char(text, i == 0 ? ' ' : ',');
            format_operand(text, instruction->operands[i], info->types[i]);
        }
    }
}

static void start_line(Text *text, Base base, Address address, size_t length) {
    const uint8_t *bytes = pointer_at(base, address);
    text_format(text, "%08X ", address);
    for (size_t i = 0; i < length; i++) {
        text_format(text, " %02X", bytes[i]);
    }
    text_format(text, "%*s  ", 3 * (int)(BYTE_COLUMNS - MIN(length, BYTE_COLUMNS)), "");
}

// Returns the address after the instruction.
static Address list_instruction(Text *text, Base base, Address address, Address end) {
    VaxInstruction instruction;
    size_t length = vax_decode(base, address, end, &instruction);
    if (length == 0) {
        start_line(text, base, address, 1);
        text_append(text, ".BYTE\n");
        return address + 1;
    }
    Address next = address + (Address)length;
    uint32_t cases = instruction.opcode == VAX_CASEL ? vax_case_count(&instruction) : 0;
    Address table = next - 2 * cases;
    start_line(text, base, address, table - address);
    vax_format(text, &instruction);
    text_append_char(text, '\n');
    for (uint32_t i = 0; i < cases; i++) {
        start_line(text, base, table + 2 * i, 2);
        text_format(text, ".WORD %X-%X\n", vax_case_target(base, &instruction, next, i), table);
    }
    return next;
}

void vax_disassemble(Text *text, Base base, Address address, size_t length) {
    for (Address end = address + (Address)length; address < end;) {
        address = list_instruction(text, base, address, end);
    }
}
