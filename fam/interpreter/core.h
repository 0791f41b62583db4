// What the fast cases of the steps are written with.
#ifndef FAM_INTERPRETER_CORE_H
#define FAM_INTERPRETER_CORE_H

#include "fam/interpreter/general.h"

// The interpreter's state, which the C compiler keeps in registers.
typedef struct {
    Step *step;
    Value *frame;
    Base base;
    Address heap_next;
    Machine *machine;
    Function *callee;
} Core;

typedef enum {
    GO_NEXT,      // to the next step
    GO_JUMP,      // to core->step
    GO_GENERAL,   // through the general case
    GO_ENTER,     // into core->callee, by the slow path
    GO_PRIMITIVE, // through a primitive
    GO_HALT,
} Outcome;

#define FAST(name) INLINE Outcome run_##name(Core *core)
// The slot that an operand names.
#define SLOT(operand) core->frame[core->step->operand]
#define OPERAND(operand) ((Value)core->step->operand)
#define EITHER(operand) operand_value(core->frame, ROLE_EITHER, core->step->operand)

INLINE Value *fields(const Core *core, Value object) {
    return object_fields(core->base, object);
}

INLINE Outcome give(Core *core, Value result) {
    SLOT(a) = result;
    return GO_NEXT;
}

INLINE Outcome jump_to(Core *core, int32_t label) {
    core->step = pointer_at(core->base, (Address)label);
    return GO_JUMP;
}

INLINE Outcome branch(Core *core, bool taken) {
    return taken ? jump_to(core, core->step->a) : GO_NEXT;
}

INLINE bool heap_is_full(const Core *core) {
    return UNLIKELY(core->heap_next > registers_at(core->base)->heap_limit);
}

#endif
