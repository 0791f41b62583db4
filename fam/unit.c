#include "fam/unit.h"

#include "fam/primitives.h"
#include "lib/base/memory.h"

const OpcodeInfo opcode_info[OPCODE_COUNT] = {
#define X(name, first, second, pops, pushes, flow) \
    {#name, OPERAND_##first, OPERAND_##second, pops, pushes, FLOW_##flow},
    FAM_OPCODES(X)
#undef X
};

Unit *unit_create(const char *source_name) {
    Unit *unit = NEW(Unit);
    unit->source_name = arena_string(&unit->arena, source_name, strlen(source_name));
    return unit;
}

void unit_destroy(Unit *unit) {
    if (unit != NULL) {
        arena_free(&unit->arena);
        free(unit);
    }
}

uint32_t own_line(const Unit *unit, const Instruction *instruction) {
    const CodeOrigin *origins = unit->origins.items;
    uint32_t line = instruction->line;
    for (uint32_t i = instruction->origin; i != 0 && origins[i - 1].inlined;
         i = origins[i - 1].caller) {
        line = origins[i - 1].call_line;
    }
    return line;
}

int instruction_pops(const Unit *unit, const Instruction *instruction) {
    int32_t operand = instruction->first;
    int pops = opcode_info[instruction->opcode].pops;
    switch (pops) {
    case POPS_COUNT:
        return operand;
    case POPS_COUNT_1:
        return operand + 1;
    case POPS_CAPTURES:
        return (int)unit->functions.items[operand].capture_count;
    case POPS_CALL:
        return 1 + (int)unit->functions.items[operand].arity;
    case POPS_SHAPE:
        return 1 + shape_values(operand);
    case POPS_PRIMITIVE:
        return primitive_info[operand].arity;
    default:
        return pops;
    }
}
