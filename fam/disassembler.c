#include "fam/disassembler.h"

#include "fam/primitives.h"
#include "fam/prims/numbers.h"

enum { SHOWN_BYTES = 40, SHOWN_FIELDS = 12 };

static void show_string(Text *text, const Literal *literal) {
    text_append_char(text, '"');
    for (uint32_t i = 0; i < MIN(literal->length, SHOWN_BYTES); i++) {
        uint8_t byte = (uint8_t)literal->bytes[i];
        if (byte == '\n') {
            text_append(text, "\\n");
        } else if (byte < ' ' || byte > '~') {
            text_format(text, "\\x%02x", byte);
        } else {
            text_format(text, byte == '"' || byte == '\\' ? "\\%c" : "%c", byte);
        }
    }
    text_append(text, literal->length > SHOWN_BYTES ? "\"..." : "\"");
}

static void show_literal(Text *text, const Literal *literal) {
    switch (literal->kind) {
    case LITERAL_SMALL:
        text_format(text, "%d", literal->number);
        break;
    case LITERAL_BIGNUM:
        text_append_bytes(text, literal->bytes, MIN(literal->length, SHOWN_BYTES));
        text_append(text, literal->length > SHOWN_BYTES ? "..." : "");
        break;
    case LITERAL_STRING:
        show_string(text, literal);
        break;
    case LITERAL_REAL:
        format_real(text, literal->real, 0, '-');
        break;
    case LITERAL_BLOCK:
        text_format(text, "block %d of", literal->number);
        for (uint32_t i = 0; i < MIN(literal->length, SHOWN_FIELDS); i++) {
            text_format(text, " #%u", literal->fields[i]);
        }
        text_append(text, literal->length > SHOWN_FIELDS ? " ..." : "");
        break;
    case LITERAL_GLOBAL:
        text_format(text, "global %d", literal->number);
        break;
    case LITERAL_VARIABLE:
        text_append(text, "variable");
        break;
    }
}

// The width of each argument, the first one first.
static void show_shape(Text *text, Shape shape) {
    text_format(text, "[%d", shape_first(shape));
    for (shape = shape_rest(shape); shape > 0; shape = shape_rest(shape)) {
        text_format(text, " %d", shape_first(shape));
    }
    text_append_char(text, ']');
}

static void show_function_name(Text *text, const Unit *unit, uint32_t function) {
    text_format(text, "%u", function);
    const char *name = function < unit->functions.count ? unit->functions.items[function].name : "";
    if (name != NULL && name[0] != '\0') {
        text_format(text, " (%s)", name);
    }
}

static void show_operand(Text *text, const Unit *unit, OperandKind kind, int32_t operand) {
    if (kind == OPERAND_NONE) {
        return;
    }
    uint32_t index = (uint32_t)operand;
    text_append_char(text, ' ');
    if (kind == OPERAND_LITERAL && index < unit->literals.count) {
        text_format(text, "#%u (", index);
        show_literal(text, &unit->literals.items[index]);
        text_append_char(text, ')');
    } else if (kind == OPERAND_PRIMITIVE && index < PRIMITIVE_COUNT) {
        text_append(text, primitive_info[index].name);
    } else if (kind == OPERAND_FUNCTION) {
        show_function_name(text, unit, index);
    } else if (kind == OPERAND_SHAPE) {
        show_shape(text, operand);
    } else {
        text_format(text,
                    kind == OPERAND_LABEL ? "-> %d"
                    : kind == OPERAND_TAG ? "tag %d"
                                          : "%d",
                    operand);
    }
}

void disassemble_instruction(Text *text, const Unit *unit, const Instruction *instruction) {
    if ((unsigned)instruction->opcode >= OPCODE_COUNT) {
        text_format(text, "opcode %u", (unsigned)instruction->opcode);
        return;
    }
    const OpcodeInfo *info = &opcode_info[instruction->opcode];
    text_append(text, info->name);
    show_operand(text, unit, info->first, instruction->first);
    show_operand(text, unit, info->second, instruction->second);
}

void disassemble_function(Text *text, const Unit *unit, uint32_t index) {
    const FunctionCode *function = &unit->functions.items[index];
    text_append(text, "function ");
    show_function_name(text, unit, index);
    text_format(text, ": arity %u, captures %u", function->arity, function->capture_count);
    if (function->shape != 0) {
        text_format(text, ", worker %u for ", function->worker);
        show_shape(text, function->shape);
    }
    text_append_char(text, '\n');
    uint32_t line = 0;
    VECTOR_EACH(instruction, &function->instructions) {
        text_format(text, "%6td  ", instruction - function->instructions.items);
        disassemble_instruction(text, unit, instruction);
        if (own_line(unit, instruction) != line && own_line(unit, instruction) != 0) {
            line = own_line(unit, instruction);
            text_format(text, "  ; line %u", line);
        }
        text_append_char(text, '\n');
    }
}

void disassemble_unit(Text *text, const Unit *unit) {
    text_format(text, "unit %s\n", unit->source_name);
    VECTOR_EACH(literal, &unit->literals) {
        text_format(text, "literal #%td: ", literal - unit->literals.items);
        show_literal(text, literal);
        text_append_char(text, '\n');
    }
    for (uint32_t i = 0; i < unit->functions.count; i++) {
        disassemble_function(text, unit, i);
    }
    VECTOR_EACH(export, &unit->exports) {
        text_format(text, "export #%u as global %u\n", export->literal, export->global);
    }
}
