#include "fam/reach.h"

#include "fam/liveness.h"

static void reach(const LoadedUnit *loaded, Value pointer) {
    fixed_reach(&loaded->machine->heap.fixed, pointer);
}

static void reach_place(const LoadedUnit *loaded, const void *place) {
    reach(loaded, object_at(address_of(loaded->machine->base, place)));
}

// By its instructions, since it may not be lowered yet, and a saved image has only those.
static void trace_function(const LoadedUnit *loaded, const FunctionCode *code) {
    if (code->shape != 0) {
        reach_place(loaded, &loaded->functions[code->worker]);
    }
    VECTOR_EACH(instruction, &code->instructions) {
        OperandKind kind = opcode_info[instruction->opcode].first;
        if (kind == OPERAND_FUNCTION) {
            reach_place(loaded, &loaded->functions[instruction->first]);
        } else if (kind == OPERAND_LITERAL) {
            reach_place(loaded, &loaded->owner.values[instruction->first]);
        }
    }
}

static void trace_operands(const LoadedUnit *loaded, const Step *step) {
    const char *roles = step_info[step->kind].roles;
    for (size_t i = 0; roles[i] != '\0'; i++) {
        Value operand = (Value)step->operands[i];
        if (roles[i] == ROLE_CONSTANT && !is_small(operand)) {
            reach(loaded, operand);
        } else if (roles[i] == ROLE_LITERAL ||
                   (roles[i] == ROLE_FUNCTION && step->kind != STEP_Loop)) {
            reach(loaded, object_at(operand));
        }
    }
}

static void reach_step(const Function *function, uint32_t index) {
    Base base = function->unit->machine->base;
    reach(function->unit, reach_from_step(base, &function_steps(base, function)[index]));
}

static void trace_successors(const Function *function, uint32_t index) {
    Base base = function->unit->machine->base;
    Successors next = step_successors(base, function, index);
    for (uint32_t i = 0; i < next.count; i++) {
        reach_step(function, next.first + i);
    }
    if (next.label != UINT32_MAX) {
        reach_step(function, next.label);
    }
    const Step *trap = trap_in_force(base, function, index);
    if (trap != NULL) {
        reach_step(function, label_index(function, trap->a));
    }
}

static void trace_step(const LoadedUnit *loaded, Value pointer) {
    Base base = loaded->machine->base;
    const Function *function = function_of_step(loaded->machine, step_of_value(base, pointer));
    uint32_t index = label_index(function, (int32_t)object_address(pointer));
    if (index >= function->step_count) {
        return;
    }
    const Step *step = &function_steps(base, function)[index];
    if (pointer == reach_from_step(base, step)) {
        trace_operands(loaded, step);
        trace_successors(function, index);
    } else if (step_first_role(step) == ROLE_FRAME || step_captures(step)) {
        trace_successors(function, index);
    }
}

// Compiled code may offer a raw number that only looks like a pointer, so any is tolerated.
void trace_unit(const Owner *owner, Value pointer) {
    const LoadedUnit *loaded = (const LoadedUnit *)owner;
    Base base = loaded->machine->base;
    Address functions = address_of(base, loaded->functions);
    size_t index = (object_address(pointer) - functions) / sizeof(Function);
    if (fixed_chunk(&loaded->machine->heap.fixed, pointer) != functions) {
        trace_step(loaded, pointer);
    } else if (pointer == reach_exports(base, loaded)) {
        VECTOR_EACH(export, &loaded->unit->exports) {
            reach_place(loaded, &owner->values[export->literal]);
        }
    } else if (index < loaded->unit->functions.count) {
        const Function *function = &loaded->functions[index];
        if (pointer == function_value(base, function)) {
            trace_function(loaded, function->code);
        } else if (pointer == static_closure(base, function)) {
            reach_place(loaded, function);
        }
    }
}
