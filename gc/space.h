// The arena: one reservation of address space, cut into areas whose places never change.
//
//     0  unmapped | registers | native | fixed | remembered | stack | old | nursery  4 GiB
//
// The nursery comes last, so one comparison tells whether an object is young. The arena is mapped
// at host address zero where the system allows it, which lets translated VAX code use its addresses
// as they are. Pages cost nothing until they are touched.
#ifndef GC_SPACE_H
#define GC_SPACE_H

#include "gc/value.h"

enum {
    KIB = 1024,
    MIB = 1024 * KIB,
    REGISTERS_ADDRESS = 64 * KIB,
    EXTRA_ARGUMENT_COUNT = 256,
    LARGEST_NURSERY = 8 * MIB,
    // Code checks the limit once and then allocates several objects, so the nursery runs on past
    // it.
    NURSERY_SLACK = 256 * KIB,
    // Likewise a frame is checked only at its base. No frame is larger than this.
    STACK_SLACK = 4 * MIB + 64 * KIB,
};

#define NO_BARRIER UINT32_MAX

// The state that both engines share, at REGISTERS_ADDRESS.
typedef struct {
    // A call or loop below this address needs attention: more stack, or an interrupt.
    volatile Address stack_limit;
    Address barrier;         // see fam/frames.h
    Address trap;            // the innermost trap frame
    Address heap_next;       // the nursery's first free word
    Address heap_limit;      // allocation needs a collection once heap_next is beyond it
    Address remembered_next; // where the write barrier notes the next old field
    uint32_t spare[2];       // for VAX code that has run out of registers
    Value extra_arguments[EXTRA_ARGUMENT_COUNT]; // those that VAX registers cannot hold
    Address last_raise;                          // see fam/backtrace.h
} Registers;

#define REGISTER_ADDRESS(name) ((Address)(REGISTERS_ADDRESS + offsetof(Registers, name)))

typedef struct {
    Address start, end;
} Area;

typedef struct {
    Base base;
    Area native;     // VAX code
    Area fixed;      // loaded code: see gc/fixed.h
    Area remembered; // addresses of old fields that may hold young objects
    Area stack;      // grows down from its end
    Area old;        // see gc/old.h
    Area nursery;
    size_t max_heap;    // the most live data that is allowed
    size_t margin;      // how far the old space may fill beyond that, between major collections
    struct Line *lines; // the mark table, which is outside the arena: see gc/marks.h
    size_t page_size;
} Space;

// Zero asks for the default, which fits the memory quota. Reserves less when the system refuses,
// and fails if that is no use.
bool space_reserve(Space *space, size_t max_heap, size_t max_stack);
void space_release(Space *space);
// Gives the whole pages of an area back to the system, after which they read as zero.
void space_discard(const Space *space, Area area);
// Likewise, the part of the mark table that describes nothing but this area.
void space_discard_lines(const Space *space, Area area);

static inline bool area_contains(Area area, Address address) {
    return address - area.start < area.end - area.start;
}

static inline size_t area_size(Area area) {
    return area.end - area.start;
}

static inline Registers *registers_at(Base base) {
    return pointer_at(base, REGISTERS_ADDRESS);
}

#endif
