// The part of the encoder that depends on addresses: labels, jumps and alignment.
#include "jit/host/x86/encoder.h"

enum { SHORT_JUMP_SIZE = 2 };

typedef enum { PIECE_LABEL, PIECE_ALIGN, PIECE_JUMP, PIECE_RELATIVE, PIECE_POINTER } PieceKind;

struct X86Piece {
    uint8_t kind;      // PieceKind
    uint8_t condition; // X86Condition
    uint8_t size;      // a jump's only grows, so the layout settles
    uint32_t argument; // a label, or a boundary
    uint32_t position; // how many of its section's bytes come first
    uintptr_t end;
};

static void add_piece(X86 *x86, X86Piece piece) {
    X86Section *section = &x86->sections[x86->cold];
    piece.position = (uint32_t)section->bytes.length;
    VECTOR_PUSH(&section->pieces, piece);
}

X86Label x86_label_at(X86 *x86, uintptr_t address) {
    VECTOR_PUSH(&x86->labels, address);
    return (X86Label)x86->labels.count - 1;
}

X86Label x86_new_label(X86 *x86) {
    return x86_label_at(x86, 0);
}

void x86_bind(X86 *x86, X86Label label) {
    add_piece(x86, (X86Piece){.kind = PIECE_LABEL, .argument = label});
}

X86Label x86_here(X86 *x86) {
    X86Label label = x86_new_label(x86);
    x86_bind(x86, label);
    return label;
}

void x86_align(X86 *x86, unsigned boundary) {
    add_piece(x86, (X86Piece){.kind = PIECE_ALIGN, .argument = boundary});
}

void x86_jump(X86 *x86, X86Condition condition, X86Label label) {
    add_piece(x86, (X86Piece){.kind = PIECE_JUMP,
                              .condition = condition,
                              .size = SHORT_JUMP_SIZE,
                              .argument = label});
}

void x86_relative(X86 *x86, X86Label label) {
    add_piece(x86, (X86Piece){.kind = PIECE_RELATIVE, .size = 4, .argument = label});
}

void x86_pointer(X86 *x86, X86Label label) {
    add_piece(x86, (X86Piece){.kind = PIECE_POINTER, .size = 8, .argument = label});
}

static void put_long_jump(Text *code, X86Condition condition, uint32_t displacement) {
    if (condition == ALWAYS) {
        text_append_char(code, (char)X86_JUMP_OPCODE);
    } else {
        text_append_char(code, 0x0F);
        text_append_char(code, (char)(0x80 | condition));
    }
    text_append_bytes(code, &displacement, sizeof displacement);
}

void x86_long_jump(X86 *x86, X86Condition condition) {
    put_long_jump(&x86->sections[x86->cold].bytes, condition, 0);
}

static void put_nops(Text *code, size_t size) {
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

void x86_nops(X86 *x86, size_t size) {
    put_nops(&x86->sections[x86->cold].bytes, size);
}

// Returns where the section ends.
static uintptr_t place_pieces(X86 *x86, X86Section *section, uintptr_t origin) {
    VECTOR_EACH(piece, &section->pieces) {
        uintptr_t address = origin + piece->position;
        if (piece->kind == PIECE_LABEL) {
            x86->labels.items[piece->argument] = address;
        } else if (piece->kind == PIECE_ALIGN) {
            piece->size = (uint8_t)(round_up(address, piece->argument) - address);
        }
        piece->end = address + piece->size;
        origin += piece->size;
    }
    return origin + section->bytes.length;
}

static uintptr_t distance(const X86 *x86, const X86Piece *piece) {
    return x86->labels.items[piece->argument] - piece->end;
}

static bool lengthen_jumps(const X86 *x86, X86Section *section) {
    bool changed = false;
    VECTOR_EACH(piece, &section->pieces) {
        if (piece->kind == PIECE_JUMP && piece->size == SHORT_JUMP_SIZE &&
            distance(x86, piece) - (uintptr_t)INT8_MIN > UINT8_MAX) {
            piece->size = X86_JUMP_SIZE + (piece->condition != ALWAYS);
            changed = true;
        }
    }
    return changed;
}

static void put_piece(const X86 *x86, const X86Piece *piece, Text *code) {
    if (piece->kind == PIECE_ALIGN) {
        put_nops(code, piece->size);
    } else if (piece->kind == PIECE_POINTER) {
        text_append_bytes(code, &x86->labels.items[piece->argument], piece->size);
    } else if (piece->kind == PIECE_RELATIVE) {
        text_append_bytes(code, &(uintptr_t){distance(x86, piece)}, piece->size);
    } else if (piece->size == SHORT_JUMP_SIZE) {
        text_append_char(code, (char)(piece->condition == ALWAYS ? 0xEB : 0x70 | piece->condition));
        text_append_char(code, (char)distance(x86, piece));
    } else {
        put_long_jump(code, piece->condition, (uint32_t)distance(x86, piece));
    }
}

static void put_section(const X86 *x86, const X86Section *section, Text *code) {
    const char *bytes = text_string(&section->bytes);
    size_t copied = 0;
    VECTOR_EACH(piece, &section->pieces) {
        if (piece->kind != PIECE_LABEL) {
            text_append_bytes(code, bytes + copied, piece->position - copied);
            copied = piece->position;
            put_piece(x86, piece, code);
        }
    }
    text_append_bytes(code, bytes + copied, section->bytes.length - copied);
}

void x86_finish(X86 *x86, uintptr_t origin, Text *code) {
    X86Section *hot = &x86->sections[false];
    X86Section *cold = &x86->sections[true];
    for (bool changed = true; changed;) {
        place_pieces(x86, cold, place_pieces(x86, hot, origin));
        changed = lengthen_jumps(x86, hot);
        changed |= lengthen_jumps(x86, cold);
    }
    put_section(x86, hot, code);
    put_section(x86, cold, code);
}

void x86_free(X86 *x86) {
    for (size_t i = 0; i < COUNT_OF(x86->sections); i++) {
        text_free(&x86->sections[i].bytes);
        VECTOR_FREE(&x86->sections[i].pieces);
    }
    VECTOR_FREE(&x86->labels);
}
