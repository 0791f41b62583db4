// Host code before it has an address: bytes, labels, and the references to labels, each of which
// gets the shortest form that reaches. A zeroed Layout is empty and ready for use.
#ifndef JIT_HOST_LAYOUT_H
#define JIT_HOST_LAYOUT_H

#include "lib/base/text.h"
#include "lib/base/vector.h"

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t HostLabel;
typedef struct LayoutPiece LayoutPiece;

typedef struct {
    Text bytes;                 // everything whose encoding is already known
    VECTOR(LayoutPiece) pieces; // labels, and what depends on addresses
} LayoutSection;

typedef struct {
    bool cold; // selects the section for rare paths and data, which comes last
    LayoutSection sections[2];
    VECTOR(uintptr_t) labels; // their addresses, after layout_finish()
} Layout;

// An instruction, or the end of one, that names a label.
typedef struct {
    uint32_t form; // the host's own description of it
    uint32_t size;
    uintptr_t address;
    uintptr_t target;
} LabelReference;

// Where the next bytes go.
static inline Text *layout_bytes(Layout *layout) {
    return &layout->sections[layout->cold].bytes;
}

HostLabel layout_new_label(Layout *layout);
// A label for code that exists already.
HostLabel layout_label_at(Layout *layout, uintptr_t address);
void layout_bind(Layout *layout, HostLabel label);
// A new label, bound here.
HostLabel layout_here(Layout *layout);
void layout_align(Layout *layout, unsigned boundary);
void layout_reference(Layout *layout, uint32_t form, unsigned shortest_size, HostLabel label);
// A label's address, as data.
void layout_pointer(Layout *layout, HostLabel label);

// Produces the code to be copied to `origin`, and gives each label its address.
void layout_finish(Layout *layout, uintptr_t origin, Text *code);
void layout_free(Layout *layout);

// Each host defines these three. The first gives the reference's own size if that reaches.
unsigned backend_reference_size(LabelReference reference);
void backend_put_reference(Text *code, LabelReference reference);
void backend_put_nops(Text *code, size_t size);

#endif
