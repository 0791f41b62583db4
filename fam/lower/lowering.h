// The state of lowering one function, shared by the files of this folder.
//
// Lowering runs the instructions on a model of the stack. Every position of the stack has a home
// slot, but pushing a constant or a local writes nothing there: the model notes where the value can
// be found, and the step that uses it names that place. Such an entry is *deferred* until something
// needs it at home, which *settles* it.
#ifndef FAM_LOWER_LOWERING_H
#define FAM_LOWER_LOWERING_H

#include "fam/loader.h"
#include "fam/verifier.h"

typedef struct {
    enum { IN_SLOT, IN_CONSTANT, IN_LITERAL } kind;
    int32_t where; // the slot, the value, or the literal's address
} Source;

// A list from the top of the stack down. Lists share their tails, so labels can keep them.
typedef struct Deferred {
    const struct Deferred *below;
    int32_t position;
    int32_t length;
    Source source;
} Deferred;

typedef struct {
    bool is_target;
    bool reached;
    const Deferred *deferred; // on every path that leads here
    int32_t settled_from;     // no entry from this position up may be deferred here
    int32_t step;
} Label;

typedef struct {
    Base base;
    Function *function;
    const Instruction *instructions;
    size_t instruction_count;
    StackState *states;
    Arena arena;

    // A function that pops its own parameters has its homes moved out beyond them.
    int32_t home_shift;
    bool assigns_locals;
    bool optimise;

    // The first labels are the instructions; the rest are made as needed.
    VECTOR(Label) labels;
    bool paths_disagreed; // so this attempt is void

    size_t index; // of the current instruction
    int32_t depth;
    const Deferred *deferred;
    bool reachable;
    int32_t slots_used; // by the current instruction
    int32_t slot_count;
    size_t block_start; // the first step since the last label or branch
    VECTOR(Step) steps;
    VECTOR(StepOrigin) origins;
} Lowering;

#define EMIT(lowering, name, ...) \
    emit_step(lowering, STEP_##name, (int32_t[MAX_STEP_OPERANDS]){__VA_ARGS__})

// model.c
void emit_step(Lowering *lowering, StepKind kind, const int32_t *operands);
void emit_move(Lowering *lowering, Slot to, Source from);
// Notes that a step will point into the fixed space, even after the literal it came from has died.
void depend_on_code(const Lowering *lowering, Address address);
Slot home_slot(const Lowering *lowering, int32_t position);
// A slot beyond everything that the current instruction has used so far.
Slot scratch_slot(Lowering *lowering);

Source source_at(const Lowering *lowering, int32_t position);
Source source_from_top(const Lowering *lowering, int32_t distance);
void push_source(Lowering *lowering, Source source);
// Pushes an entry that is at home, for the caller to write.
Slot push_result(Lowering *lowering);
void pop_entries(Lowering *lowering, int32_t count);
// Pops an entry, and returns a slot that holds it.
Slot pop_slot(Lowering *lowering);
// Pops the left or right operand as a slot, and drops the other, which is a constant.
Slot pop_variable_operand(Lowering *lowering, bool is_left);
// Pops entries that are then side by side, and returns the first one's slot.
Slot pop_range(Lowering *lowering, int32_t count);
void settle_from(Lowering *lowering, int32_t position);
void slide_top(Lowering *lowering, int32_t count);
void assign_local(Lowering *lowering, int32_t position);
// Makes the step in this block that wrote `from` write `to` instead, if nothing since would notice.
bool redirect_result(Lowering *lowering, Slot from, Slot to);

// Brings the stack to the state that a label expects, before a jump to it.
void agree_with_label(Lowering *lowering, int32_t label);
// A label for steps within one instruction, at which the model does not change.
int32_t new_label(Lowering *lowering);
void place_label(Lowering *lowering, int32_t label);

// Each of these lowers the current instruction, and perhaps some after it.
void lower_test(Lowering *lowering); // branches.c
void lower_case(Lowering *lowering, StepKind kind);
void lower_tag(Lowering *lowering);
void lower_call(Lowering *lowering, Function *callee, bool tail); // calls.c
void lower_apply(Lowering *lowering, Shape shape, bool tail);

static inline Source in_slot(Slot slot) {
    return (Source){IN_SLOT, slot};
}

static inline Source in_constant(Value value) {
    return (Source){IN_CONSTANT, (int32_t)value};
}

static inline bool is_small_constant(Source source) {
    return source.kind == IN_CONSTANT && is_small((Value)source.where);
}

static inline bool same_source(Source a, Source b) {
    return a.kind == b.kind && a.where == b.where;
}

#endif
