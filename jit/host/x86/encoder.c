#include "jit/host/x86/encoder.h"

enum {
    MAX_INSTRUCTION_SIZE = 15,
    // Without a prefix, x86 adds in 64 bits. That differs from the VAX only if the sum wraps, and
    // with a displacement this small such a sum is in the arena's unmapped first or last 64 KiB.
    SAFE_DISPLACEMENT = 1 << 16,
};

typedef struct {
    uint8_t bytes[MAX_INSTRUCTION_SIZE];
    unsigned size;
} Encoding;

static Text *output(X86 *x86) {
    return layout_bytes(&x86->layout);
}

static bool fits_byte(int32_t number) {
    return number == (int8_t)number;
}

static void put(Encoding *encoding, unsigned byte) {
    encoding->bytes[encoding->size++] = (uint8_t)byte;
}

static void put_if(Encoding *encoding, bool wanted, unsigned byte) {
    if (wanted) {
        put(encoding, byte);
    }
}

static bool may_wrap(const X86 *x86, X86Operand memory) {
    if (memory.index == NO_REGISTER && memory.base == NO_REGISTER) {
        return memory.value < 0;
    }
    return x86->segmented || memory.index != NO_REGISTER || memory.value >= SAFE_DISPLACEMENT ||
           memory.value <= -SAFE_DISPLACEMENT;
}

static void put_prefixes(Encoding *encoding, const X86 *x86, unsigned opcode, unsigned number,
                         X86Operand operand) {
    if (operand.kind == X86_ARENA) {
        put_if(encoding, x86->segmented, 0x65);
        put_if(encoding, may_wrap(x86, operand), 0x67);
    }
    put_if(encoding, opcode & X86_66, 0x66);
    put_if(encoding, opcode & X86_F2, 0xF2);
    put_if(encoding, opcode & X86_F3, 0xF3);
    unsigned rex = (opcode & X86_WIDE ? 8 : 0) | (number & 8) >> 1 | (operand.index & 8) >> 2 |
                   (operand.base & 8) >> 3;
    bool is_new_byte = (opcode & X86_BYTE) && x86_is_register(operand) && operand.base >= RSP;
    put_if(encoding, rex != 0 || is_new_byte, 0x40 | rex);
    put_if(encoding, opcode & X86_0F, 0x0F);
}

// The ModRM byte, and any SIB byte and displacement.
static void put_operands(Encoding *encoding, unsigned number, X86Operand operand) {
    unsigned field = (number & 7) << 3;
    if (x86_is_register(operand)) {
        put(encoding, 0xC0 | field | (operand.base & 7));
        return;
    }
    bool has_base = operand.base != NO_REGISTER;
    bool has_index = operand.index != NO_REGISTER;
    unsigned base = has_base ? operand.base & 7 : RBP;
    unsigned size = has_base && fits_byte(operand.value) ? 1 : 4;
    if (operand.value == 0 && base != RBP) {
        size = 0;
    } else if (has_base) {
        field |= size == 1 ? 0x40 : 0x80;
    }
    if (has_index || !has_base || base == RSP) {
        unsigned index = has_index ? operand.index & 7 : RSP;
        put(encoding, field | RSP);
        put(encoding, (unsigned)__builtin_ctz(operand.scale) << 6 | index << 3 | base);
    } else {
        put(encoding, field | base);
    }
    for (unsigned i = 0; i < size; i++) {
        put(encoding, (uint32_t)operand.value >> 8 * i);
    }
}

void x86_op(X86 *x86, unsigned opcode, unsigned number, X86Operand operand) {
    Encoding encoding = {0};
    put_prefixes(&encoding, x86, opcode, number, operand);
    put(&encoding, opcode);
    put_operands(&encoding, number, operand);
    text_append_bytes(output(x86), encoding.bytes, encoding.size);
}

void x86_unary(X86 *x86, unsigned opcode, X86Operand operand) {
    x86_op(x86, opcode, opcode / X86_DIGIT, operand);
}

void x86_fixed(X86 *x86, const char *bytes) {
    text_append(output(x86), bytes);
}

void x86_number(X86 *x86, uint64_t number, unsigned size) {
    text_append_bytes(output(x86), &number, size);
}

void x86_load_constant(X86 *x86, unsigned to, uint64_t number) {
    bool wide = number > UINT32_MAX;
    Encoding encoding = {0};
    put_prefixes(&encoding, x86, wide ? X86_WIDE : 0, 0, x86_register(to));
    put(&encoding, 0xB8 | (to & 7));
    text_append_bytes(output(x86), encoding.bytes, encoding.size);
    x86_number(x86, number, wide ? 8 : 4);
}

// For the opcodes that come in fours: byte or not, and towards the register or away.
static void two_operands(X86 *x86, unsigned first_of_four, unsigned size, X86Operand to,
                         X86Operand from) {
    unsigned opcode = size | first_of_four | (size != X86_BYTE);
    if (x86_is_register(to)) {
        x86_op(x86, opcode | 2, to.base, from);
        return;
    }
    if (x86_is_memory(from)) {
        x86_op(x86, size | X86_LOAD, RAX, from);
        from = x86_register(RAX);
    }
    x86_op(x86, opcode, from.base, to);
}

void x86_move(X86 *x86, unsigned size, X86Operand to, X86Operand from) {
    if (!x86_is_immediate(from)) {
        if (!x86_same(to, from)) {
            two_operands(x86, X86_STORE & ~3U, size, to, from);
        }
    } else if (x86_is_register(to) && size == 0) {
        x86_load_constant(x86, to.base, (uint32_t)from.value);
    } else {
        x86_unary(x86, size | 0xC7, to);
        x86_number(x86, (uint32_t)from.value, 4);
    }
}

void x86_alu(X86 *x86, X86Alu operation, unsigned size, X86Operand to, X86Operand from) {
    if (!x86_is_immediate(from)) {
        two_operands(x86, operation << 3, size, to, from);
        return;
    }
    unsigned opcode = fits_byte(from.value) ? 0x83 : 0x81;
    x86_op(x86, size | (size == X86_BYTE ? 0x80 : opcode), operation, to);
    x86_number(x86, (uint32_t)from.value, fits_byte(from.value) ? 1 : 4);
}

void x86_test(X86 *x86, X86Operand left, X86Operand right) {
    if (x86_is_immediate(right)) {
        // A mask without bit 7 gives the same flags as a byte.
        bool is_byte = right.value >= 0 && fits_byte(right.value);
        x86_unary(x86, is_byte ? X86_BYTE | 0xF6 : 0xF7, left);
        x86_number(x86, (uint32_t)right.value, is_byte ? 1 : 4);
    } else if (x86_is_register(left)) {
        x86_op(x86, X86_TEST, left.base, right);
    } else if (x86_is_register(right)) {
        x86_op(x86, X86_TEST, right.base, left);
    } else {
        x86_op(x86, X86_LOAD, RAX, left);
        x86_op(x86, X86_TEST, RAX, right);
    }
}

void x86_shift(X86 *x86, X86Shift shift, unsigned size, X86Operand operand, unsigned count) {
    if (count == 1) {
        x86_op(x86, size | 0xD1, shift, operand);
    } else if (count > 1) {
        x86_op(x86, size | 0xC1, shift, operand);
        x86_number(x86, count, 1);
    }
}

void x86_multiply(X86 *x86, unsigned size, unsigned to, X86Operand from, int32_t factor) {
    x86_op(x86, size | (fits_byte(factor) ? 0x6B : 0x69), to, from);
    x86_number(x86, (uint32_t)factor, fits_byte(factor) ? 1 : 4);
}

void x86_load_address(X86 *x86, unsigned size, unsigned to, X86Operand memory) {
    memory.kind = X86_MEMORY;
    if (memory.index == NO_REGISTER && memory.base == NO_REGISTER) {
        x86_move(x86, size, x86_register(to), x86_immediate(memory.value));
    } else if (memory.index == NO_REGISTER && memory.value == 0) {
        x86_move(x86, size, x86_register(to), x86_register(memory.base));
    } else {
        x86_op(x86, size | X86_LEA, to, memory);
    }
}

void x86_load_signed(X86 *x86, unsigned to, X86Operand from) {
    if (x86_is_immediate(from)) {
        x86_move(x86, X86_WIDE, x86_register(to), from);
    } else {
        x86_op(x86, X86_MOVSXD, to, from);
    }
}
