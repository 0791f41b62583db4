// The code generator's state, shared by the files that it is made of.
//
// Registers are allocated in the same single pass that chooses instructions. Each block starts from
// the placement that its predecessor left; where paths meet, the hottest one's placement stands and
// the others move their values to suit it. A value is saved to the frame only on the paths that
// need it saved, and as VAX instructions take memory operands it is seldom loaded back.
#ifndef JIT_VAX_GENERATOR_H
#define JIT_VAX_GENERATOR_H

#include "jit/ir/liveness.h"
#include "jit/vax/generate.h"

enum { NO_REGISTER = -1 };

// Where the live values are. One may be both in a register and in a slot.
typedef struct {
    Node *registers[VALUE_REGISTERS];
    Nodes slots;        // of the frame, from the return address down
    int32_t frame_size; // bytes from SP to the return address; enough for the slots
} Placement;

// An instruction, or if `label` is nonzero the place of that.
typedef struct {
    VaxLabel label;
    VaxInstruction instruction;
    const Site *site;
} Item;

typedef VECTOR(Item) Items;

typedef struct {
    VaxLabel label;
    Items items;
    Placement at_start, at_end;
    // The last instruction of a Branch or Switch, for which the layout supplies the targets.
    VaxOpcode branch;
    VaxOperand subject;
    bool is_placed;
} BlockCode;

typedef struct {
    int hint;        // the register that it would best be in
    Node *phi;       // that it is an input of
    double weight;   // how often it is used, snapshots aside
    unsigned real;   // its real register
    Nodes last_uses; // the values that are dead after this node
} NodeCode;

typedef struct {
    Graph *graph;
    Arena *arena;
    VaxRegion *region;
    BlockCode *blocks;            // by id
    NodeCode *nodes;              // by id
    const References *references; // by block; NULL until the first call
    Items out_of_line;
    bool failed;

    const Block *block;
    size_t position; // of the current node in it
    const Site *site;
    Items *items; // where instructions go
    Placement placement;
    unsigned pinned; // registers that the current node is using
    uint64_t reals_in_use;
    const Node *indexed[2]; // the array and index whose offset is in the scratch register
} Generator;

// How much had been generated at some point within the current block.
typedef struct {
    size_t items, out_of_line, exits;
} Progress;

typedef struct {
    VaxOperand to, from;
} Move;

typedef VECTOR(Move) Moves;

#define EMIT(generator, name, ...) emit(generator, (VaxInstruction){VAX_##name, {__VA_ARGS__}})
#define SCRATCH vax_register(SCRATCH_REGISTER)
#define STACK_POINTER vax_register(VAX_SP)
#define MACHINE_REGISTER(name) vax_absolute(REGISTER_ADDRESS(name))
// Of the Function whose value is in the scratch register.
#define FUNCTION_MEMBER(name) \
    vax_at(SCRATCH_REGISTER, (int32_t)offsetof(Function, name) + HEADER_OFFSET)

// placement.c
void emit(Generator *generator, VaxInstruction instruction);
void emit_label(Generator *generator, VaxLabel label);
VaxLabel fresh_label(Generator *generator);
int register_of(const Placement *placement, const Node *value);
int slot_of(const Placement *placement, const Node *value);
int free_register(const Generator *generator, const Placement *placement, int hint);
int claim_slot(Generator *generator, Placement *placement, Node *value);
VaxOperand slot_operand(const Generator *generator, int slot);
// Where a value is now. `use` also keeps it there until the current node is done.
VaxOperand locate(const Generator *generator, const Node *value);
VaxOperand use(Generator *generator, const Node *value);
void use_inputs(Generator *generator, const Node *node, VaxOperand *operands);
unsigned use_register(Generator *generator, Node *value);
// A register for the node's result. With `may_reuse`, it may be that of an input that dies here.
VaxOperand define(Generator *generator, Node *node, bool may_reuse);
VaxOperand define_real(Generator *generator, const Node *node);
bool dies_at(const Generator *generator, const Node *value, const Node *node);
// Frees the registers of a quadword. This comes before the node uses anything.
VaxOperand claim_pair(Generator *generator);
void release(Generator *generator, const Node *value);
void keep_only(Placement *placement, Bitset live);
Placement copy_placement(Generator *generator, const Placement *placement);
void set_frame_size(Generator *generator, int32_t frame_size);
Progress current_progress(const Generator *generator);
// A value may lose its register in the middle of a node, where SP cannot move. This moves SP
// beforehand, at `start`, past the slots that have been claimed since.
void cover_spills(Generator *generator, Progress start);
void emit_moves(Generator *generator, Moves *moves);

// exits.c
void emit_exit(Generator *generator, const Node *node);
// Out-of-line code that exits, with the values where they are now, after `undo` if that is given.
VaxOperand exit_label(Generator *generator, const Node *node, const VaxInstruction *undo);

// operations.c
void generate_operation(Generator *generator, Node *node);
VaxOperand object_word(Generator *generator, Node *object, int32_t offset);
// Leaves the index less the array's origin in an operand, still tagged.
VaxOperand array_offset(Generator *generator, Node *array, Node *index);
// A small integer without its tag: a constant, or else in the scratch register.
VaxOperand untagged(Generator *generator, VaxOperand number);

// If the node has a snapshot.
void exit_on_overflow(Generator *generator, const Node *node, const VaxInstruction *undo);

// division.c
void generate_division(Generator *generator, Node *node);
void generate_multiply_add(Generator *generator, Node *node);

// raw.c
void generate_raw(Generator *generator, Node *node);

// wide.c
void generate_wide(Generator *generator, Node *node);

// tests.c
void generate_guard(Generator *generator, const Node *guard);
void generate_branch(Generator *generator, const Node *branch);

// calls.c
void generate_call(Generator *generator, const Node *call);
void generate_leave(Generator *generator, const Node *node);
VaxOperand gate_of(Generator *generator, Profile *profile);
void emit_gates(Generator *generator);

// joins.c
void place_join(Generator *generator, const Block *block);
void conform_to(Generator *generator, const Block *from, const Block *to);

// layout.c
void lay_out(Generator *generator);

static inline BlockCode *code_of(const Generator *generator, const Block *block) {
    return &generator->blocks[block->id];
}

static inline NodeCode *node_code(const Generator *generator, const Node *node) {
    return &generator->nodes[node->id];
}

static inline int32_t slots_size(const Placement *placement) {
    return (int32_t)placement->slots.count * WORD_SIZE;
}

static inline int32_t field_offset(int32_t number) {
    return FIELDS_OFFSET + number * WORD_SIZE;
}

// Of the object that is being made at the heap register.
static inline VaxOperand new_field(int32_t number) {
    return vax_at(HEAP_REGISTER, field_offset(number) - HEADER_OFFSET);
}

static inline VaxInstruction branch_instruction(VaxOpcode opcode, VaxOperand subject,
                                                VaxOperand target) {
    return subject.mode == VAX_MODE_NONE ? (VaxInstruction){opcode, {target}}
                                         : (VaxInstruction){opcode, {subject, target}};
}

// Eight bytes that hold nothing from one node to the next.
static inline VaxOperand spare_word(int32_t number) {
    return vax_absolute(REGISTER_ADDRESS(spare) + (Address)number * WORD_SIZE);
}

#endif
