#include "jit/vax/decoder.h"

typedef struct {
    Base base;
    Address next;
    Address end;
    bool failed;
} Decoder;

// Each encoding's opcode plus one, with XFC's function bytes in a second page.
#define SLOT(encoding) ((encoding) > 0xFF ? 0x100 + ((encoding)&0xFF) : (encoding))
static const uint8_t opcode_slots[0x200] = {
#define X(name, encoding, ...) [SLOT(encoding)] = VAX_##name + 1,
    VAX_INSTRUCTIONS(X)
#undef X
};

static uint32_t take(Decoder *decoder, unsigned size) {
    if (decoder->end - decoder->next < size) {
        decoder->failed = true;
        return 0;
    }
    const uint8_t *bytes = pointer_at(decoder->base, decoder->next);
    uint32_t number = 0;
    for (unsigned i = 0; i < size && i < sizeof number; i++) {
        number |= (uint32_t)bytes[i] << 8 * i;
    }
    decoder->next += size;
    return number;
}

static int32_t take_signed(Decoder *decoder, unsigned size) {
    unsigned unused = 32 - 8 * size;
    return (int32_t)(take(decoder, size) << unused) >> unused;
}

static VaxOperand take_displacement(Decoder *decoder, unsigned number, unsigned size) {
    int32_t displacement = take_signed(decoder, size);
    return number == VAX_PC ? vax_label(decoder->next + (uint32_t)displacement)
                            : vax_at(number, displacement);
}

static VaxOperand take_immediate(Decoder *decoder, VaxOperandType type) {
    if (type == VAX_CB) {
        return vax_constant(take_signed(decoder, 1));
    }
    return vax_constant(take(decoder, vax_operand_size(type)));
}

// An operand of mode none if the specifier is outside the subset.
static VaxOperand take_unindexed(Decoder *decoder, uint32_t specifier, VaxOperandType type) {
    unsigned number = specifier & 15;
    switch (specifier >> 4) {
    case VAX_SPECIFIER_REGISTER:
        return vax_register(number);
    case VAX_SPECIFIER_DEFERRED:
        return vax_at(number, 0);
    case VAX_SPECIFIER_AUTODECREMENT:
        return vax_decrement(number);
    case VAX_SPECIFIER_AUTOINCREMENT:
        return number == VAX_PC ? take_immediate(decoder, type) : vax_increment(number);
    case VAX_SPECIFIER_AUTOINCREMENT_DEFERRED:
        return number == VAX_PC ? vax_absolute(take(decoder, 4)) : (VaxOperand){0};
    case VAX_SPECIFIER_BYTE_DISPLACEMENT:
        return take_displacement(decoder, number, 1);
    case VAX_SPECIFIER_WORD_DISPLACEMENT:
        return take_displacement(decoder, number, 2);
    case VAX_SPECIFIER_LONG_DISPLACEMENT:
        return take_displacement(decoder, number, 4);
    default:
        return specifier <= VAX_MAX_LITERAL ? vax_constant(specifier) : (VaxOperand){0};
    }
}

static VaxOperand take_operand(Decoder *decoder, VaxOperandType type) {
    switch (type) {
    case VAX_UNUSED:
        return (VaxOperand){0};
    case VAX_BB:
    case VAX_BW:
        return take_displacement(decoder, VAX_PC, vax_operand_size(type));
    case VAX_NL:
        return vax_constant(take(decoder, 4));
    case VAX_FR:
        return vax_real(take(decoder, 1));
    default:
        break;
    }
    uint32_t specifier = take(decoder, 1);
    if (specifier >> 4 == VAX_SPECIFIER_INDEX) {
        return vax_indexed(take_unindexed(decoder, take(decoder, 1), type), specifier & 15);
    }
    return take_unindexed(decoder, specifier, type);
}

size_t vax_decode(Base base, Address address, Address end, VaxInstruction *instruction) {
    Decoder decoder = {.base = base, .next = address, .end = end};
    uint32_t encoding = take(&decoder, 1);
    if (encoding == VAX_XFC) {
        encoding = encoding << 8 | take(&decoder, 1);
    }
    unsigned slot = opcode_slots[SLOT(encoding)];
    if (slot == 0) {
        return 0;
    }
    instruction->opcode = (VaxOpcode)(slot - 1);
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        instruction->operands[i] = take_operand(&decoder, vax_opcodes[slot - 1].types[i]);
    }
    if (decoder.failed || !vax_in_subset(instruction)) {
        return 0;
    }
    if (instruction->opcode == VAX_CASEL) {
        uint32_t count = vax_case_count(instruction);
        if (count == 0 || count > (end - decoder.next) / 2) {
            return 0;
        }
        decoder.next += 2 * count;
    }
    return decoder.next - address;
}

Address vax_case_target(Base base, const VaxInstruction *casel, Address next, uint32_t index) {
    Address table = next - 2 * vax_case_count(casel);
    Decoder decoder = {.base = base, .next = table + 2 * index, .end = next};
    return table + (uint32_t)take_signed(&decoder, 2);
}
