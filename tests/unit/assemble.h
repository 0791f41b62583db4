// Small units written by hand, for the tests of the verifier and of images.
#ifndef TESTS_UNIT_ASSEMBLE_H
#define TESTS_UNIT_ASSEMBLE_H

#include "fam/primitives.h"
#include "fam/unit.h"
#include "lib/base/memory.h"

// I(Block, 2, 7) is an instruction, and CODE(I(...), ...) a pointer to some with their number.
#define I(name, ...) instruction_of(OP_##name, (int32_t[3]){0, __VA_ARGS__} + 1)
#define CODE(...) (Instruction[]){__VA_ARGS__}, COUNT_OF(((Instruction[]){__VA_ARGS__}))

static inline Instruction instruction_of(Opcode opcode, const int32_t *operands) {
    return (Instruction){opcode, operands[0], .second = operands[1]};
}

static inline FunctionCode *add_function(Unit *unit, const char *name, uint32_t arity,
                                         uint32_t captures, const Instruction *code, size_t count) {
    FunctionCode function = {.name = name, .arity = arity, .capture_count = captures};
    for (size_t i = 0; i < count; i++) {
        VECTOR_PUSH_IN(&unit->arena, &function.instructions, code[i]);
    }
    VECTOR_PUSH_IN(&unit->arena, &unit->functions, function);
    return &VECTOR_LAST(&unit->functions);
}

static inline Unit *unit_with_body(const Instruction *code, size_t count) {
    Unit *unit = unit_create("test.ml");
    add_function(unit, "body", 0, 0, code, count);
    return unit;
}

static inline void add_literal(Unit *unit, Literal literal) {
    VECTOR_PUSH_IN(&unit->arena, &unit->literals, literal);
}

static inline void add_text_literal(Unit *unit, LiteralKind kind, const char *text) {
    add_literal(unit, (Literal){.kind = kind, .length = (uint32_t)strlen(text), .bytes = text});
}

#endif
