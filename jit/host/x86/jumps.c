// The part of the encoder that depends on addresses: jumps, their patching, and padding.
#include "jit/host/x86/encoder.h"

#include "jit/host/backend.h"

enum { SHORT_JUMP_SIZE = 2, JUMP_SIZE = 5, JUMP_OPCODE = 0xE9 };

// A reference's form is a jump's X86Condition, or this.
enum { DISPLACEMENT_ONLY = ALWAYS + 1 };

const size_t backend_reach = INT32_MAX;
const size_t backend_jump_size = JUMP_SIZE;

void x86_jump(X86 *x86, X86Condition condition, HostLabel label) {
    layout_reference(&x86->layout, condition, SHORT_JUMP_SIZE, label);
}

void x86_relative(X86 *x86, HostLabel label) {
    layout_reference(&x86->layout, DISPLACEMENT_ONLY, sizeof(uint32_t), label);
}

static void put_long_jump(Text *code, X86Condition condition, uint32_t displacement) {
    if (condition == ALWAYS) {
        text_append_char(code, (char)JUMP_OPCODE);
    } else {
        text_append_char(code, 0x0F);
        text_append_char(code, (char)(0x80 | condition));
    }
    text_append_bytes(code, &displacement, sizeof displacement);
}

void x86_long_jump(X86 *x86, X86Condition condition) {
    put_long_jump(layout_bytes(&x86->layout), condition, 0);
}

void backend_put_nops(Text *code, size_t size) {
    static const char nops[][9] = {
        "\x90",
        "\x66\x90",
        "\x0F\x1F\x00",
        "\x0F\x1F\x40\x00",
        "\x0F\x1F\x44\x00\x00",
        "\x66\x0F\x1F\x44\x00\x00",
        "\x0F\x1F\x80\x00\x00\x00\x00",
        "\x0F\x1F\x84\x00\x00\x00\x00\x00",
    };
    while (size > 0) {
        size_t length = MIN(size, COUNT_OF(nops));
        text_append_bytes(code, nops[length - 1], length);
        size -= length;
    }
}

static uint32_t distance(LabelReference reference) {
    return (uint32_t)(reference.target - reference.address - reference.size);
}

unsigned backend_reference_size(LabelReference reference) {
    if (reference.size == SHORT_JUMP_SIZE && distance(reference) - (uint32_t)INT8_MIN > UINT8_MAX) {
        return JUMP_SIZE + (reference.form != ALWAYS);
    }
    return reference.size;
}

void backend_put_reference(Text *code, LabelReference reference) {
    if (reference.form == DISPLACEMENT_ONLY) {
        text_append_bytes(code, &(uint32_t){distance(reference)}, reference.size);
    } else if (reference.size == SHORT_JUMP_SIZE) {
        text_append_char(code, (char)(reference.form == ALWAYS ? 0xEB : 0x70 | reference.form));
        text_append_char(code, (char)distance(reference));
    } else {
        put_long_jump(code, reference.form, distance(reference));
    }
}

void backend_put_jump(uintptr_t site, uintptr_t destination) {
    *(uint8_t *)site = JUMP_OPCODE;
    backend_repoint(site + JUMP_SIZE, destination);
}

void backend_repoint(uintptr_t end, uintptr_t destination) {
    uint32_t displacement = (uint32_t)(destination - end);
    memcpy((void *)(end - sizeof displacement), &displacement, sizeof displacement);
}
