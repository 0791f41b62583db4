#include "jit/host/layout.h"

typedef enum { PIECE_LABEL, PIECE_ALIGN, PIECE_REFERENCE, PIECE_POINTER } PieceKind;

struct LayoutPiece {
    uint8_t kind; // PieceKind
    uint8_t size; // a reference's only grows, so the layout settles
    uint32_t form;
    uint32_t argument; // a label, or a boundary
    uint32_t position; // how many of its section's bytes come first
    uintptr_t address;
};

static void add_piece(Layout *layout, LayoutPiece piece) {
    LayoutSection *section = &layout->sections[layout->cold];
    piece.position = (uint32_t)section->bytes.length;
    VECTOR_PUSH(&section->pieces, piece);
}

HostLabel layout_label_at(Layout *layout, uintptr_t address) {
    VECTOR_PUSH(&layout->labels, address);
    return (HostLabel)layout->labels.count - 1;
}

HostLabel layout_new_label(Layout *layout) {
    return layout_label_at(layout, 0);
}

void layout_bind(Layout *layout, HostLabel label) {
    add_piece(layout, (LayoutPiece){.kind = PIECE_LABEL, .argument = label});
}

HostLabel layout_here(Layout *layout) {
    HostLabel label = layout_new_label(layout);
    layout_bind(layout, label);
    return label;
}

void layout_align(Layout *layout, unsigned boundary) {
    add_piece(layout, (LayoutPiece){.kind = PIECE_ALIGN, .argument = boundary});
}

void layout_reference(Layout *layout, uint32_t form, unsigned shortest_size, HostLabel label) {
    add_piece(layout, (LayoutPiece){.kind = PIECE_REFERENCE,
                                    .size = (uint8_t)shortest_size,
                                    .form = form,
                                    .argument = label});
}

void layout_pointer(Layout *layout, HostLabel label) {
    add_piece(layout,
              (LayoutPiece){.kind = PIECE_POINTER, .size = sizeof(uintptr_t), .argument = label});
}

// Returns where the section ends.
static uintptr_t place_pieces(Layout *layout, LayoutSection *section, uintptr_t origin) {
    VECTOR_EACH(piece, &section->pieces) {
        piece->address = origin + piece->position;
        if (piece->kind == PIECE_LABEL) {
            layout->labels.items[piece->argument] = piece->address;
        } else if (piece->kind == PIECE_ALIGN) {
            piece->size = (uint8_t)(round_up(piece->address, piece->argument) - piece->address);
        }
        origin += piece->size;
    }
    return origin + section->bytes.length;
}

static LabelReference reference_of(const Layout *layout, const LayoutPiece *piece) {
    uintptr_t target = layout->labels.items[piece->argument];
    return (LabelReference){piece->form, piece->size, piece->address, target};
}

static bool lengthen_references(const Layout *layout, LayoutSection *section) {
    bool changed = false;
    VECTOR_EACH(piece, &section->pieces) {
        if (piece->kind == PIECE_REFERENCE) {
            unsigned size = backend_reference_size(reference_of(layout, piece));
            changed |= size != piece->size;
            piece->size = (uint8_t)size;
        }
    }
    return changed;
}

static void put_piece(const Layout *layout, const LayoutPiece *piece, Text *code) {
    if (piece->kind == PIECE_ALIGN) {
        backend_put_nops(code, piece->size);
    } else if (piece->kind == PIECE_POINTER) {
        text_append_bytes(code, &layout->labels.items[piece->argument], piece->size);
    } else {
        backend_put_reference(code, reference_of(layout, piece));
    }
}

static void put_section(const Layout *layout, const LayoutSection *section, Text *code) {
    const char *bytes = text_string(&section->bytes);
    size_t copied = 0;
    VECTOR_EACH(piece, &section->pieces) {
        if (piece->kind != PIECE_LABEL) {
            text_append_bytes(code, bytes + copied, piece->position - copied);
            copied = piece->position;
            put_piece(layout, piece, code);
        }
    }
    text_append_bytes(code, bytes + copied, section->bytes.length - copied);
}

void layout_finish(Layout *layout, uintptr_t origin, Text *code) {
    LayoutSection *hot = &layout->sections[false];
    LayoutSection *cold = &layout->sections[true];
    for (bool changed = true; changed;) {
        place_pieces(layout, cold, place_pieces(layout, hot, origin));
        changed = lengthen_references(layout, hot);
        changed |= lengthen_references(layout, cold);
    }
    put_section(layout, hot, code);
    put_section(layout, cold, code);
}

void layout_free(Layout *layout) {
    for (size_t i = 0; i < COUNT_OF(layout->sections); i++) {
        text_free(&layout->sections[i].bytes);
        VECTOR_FREE(&layout->sections[i].pieces);
    }
    VECTOR_FREE(&layout->labels);
}
