#include "frontend/compile/fold.h"

#include "frontend/compile/census.h"
#include "frontend/compile/effects.h"
#include "frontend/compile/fold_integers.h"
#include "gc/value.h"

static const Term *definition_of(const Term *term) {
    return term->kind == TERM_LOCAL && term->local->value != NULL ? term->local->value : term;
}

// The block that a term builds, or that a variable is bound to.
static const Term *block_in_sight(const Term *term) {
    term = definition_of(term);
    return term->kind == TERM_BLOCK ? term : NULL;
}

static Term *fold_field(Program *program, Term *term) {
    Term *subject = term->parts[0];
    if (is_datum(subject, LITERAL_BLOCK) && (uint32_t)term->operand < subject->datum->length) {
        return term_datum(program, subject->datum->fields[term->operand]);
    }
    // The field may be missing in an arm that is meant for another constructor.
    const Term *block = block_in_sight(subject);
    if (block == NULL || (uint32_t)term->operand >= block->count) {
        return term;
    }
    Term *field = block->parts[term->operand];
    if (block != subject) {
        if (!is_atom(field)) {
            return term;
        }
        forget_term(subject);
        return copy_atom(program, field);
    }
    if (!is_removable(block)) {
        return term;
    }
    for (uint32_t i = 0; i < block->count; i++) {
        if (i != (uint32_t)term->operand) {
            forget_term(block->parts[i]);
        }
    }
    return field;
}

// Tag or IsSmall.
static Term *fold_inspection(Program *program, Term *term) {
    Term *subject = term->parts[0];
    bool wants_tag = term->opcode == OP_Tag;
    if (is_datum(subject, LITERAL_SMALL) && !wants_tag) {
        return term_small(program, true);
    }
    if (is_datum(subject, LITERAL_BLOCK)) {
        return term_small(program, wants_tag ? subject->datum->number : false);
    }
    const Term *block = block_in_sight(subject);
    if (block == NULL || !is_removable(subject)) {
        return term;
    }
    forget_term(subject);
    return term_small(program, wants_tag ? (int32_t)block->tag : false);
}

static Term *fold_unary(Program *program, Term *term) {
    Term *operand = term->parts[0];
    bool is_known = is_datum(operand, LITERAL_SMALL);
    switch (term->opcode) {
    case OP_Field:
        return fold_field(program, term);
    case OP_Tag:
    case OP_IsSmall:
        return fold_inspection(program, term);
    case OP_Not:
        if (is_known) {
            return term_small(program, !operand->datum->number);
        }
        return is_operation(operand, OP_Not) ? operand->parts[0] : term;
    default:
        return is_known ? compute_unary(program, term) : term;
    }
}

// The instruction that does the same with its operands exchanged, or OPCODE_COUNT.
static Opcode mirror(Opcode opcode) {
    switch (opcode) {
    case OP_Add:
    case OP_Multiply:
    case OP_IntAdd:
    case OP_IntMultiply:
    case OP_Same:
    case OP_Equal:
        return opcode;
    case OP_Less:
        return OP_Greater;
    case OP_LessEqual:
        return OP_GreaterEqual;
    case OP_Greater:
        return OP_Less;
    case OP_GreaterEqual:
        return OP_LessEqual;
    default:
        return OPCODE_COUNT;
    }
}

static Term *fold_small_right(Program *program, Term *term) {
    Term *left = term->parts[0];
    int32_t right = term->parts[1]->datum->number;
    if (is_datum(left, LITERAL_SMALL)) {
        return compute_binary(program, term);
    }
    switch (term->opcode) {
    case OP_Add:
    case OP_Subtract:
    case OP_IntAdd:
    case OP_IntSubtract:
        return right == 0 ? left : term;
    case OP_Multiply:
    case OP_Divide:
    case OP_IntMultiply:
    case OP_IntDivide:
        return right == 1 ? left : term;
    case OP_FieldAt:
        return fold_field(program, term_field(program, left, (uint32_t)right));
    case OP_Equal:
        term->opcode = OP_Same;
        return term;
    default:
        return term;
    }
}

static Term *fold_binary(Program *program, Term *term) {
    Term *left = term->parts[0];
    Term *right = term->parts[1];
    if (is_datum(right, LITERAL_SMALL)) {
        return fold_small_right(program, term);
    }
    // The engines have forms for a constant on the right.
    if (is_datum(left, LITERAL_SMALL) && mirror(term->opcode) != OPCODE_COUNT) {
        return fold_small_right(program, term_binary(program, mirror(term->opcode), right, left));
    }
    return term;
}

static Term *constant_block(Program *program, uint32_t tag, Term *const *fields, uint32_t count) {
    Datum *block = datum_new(program, LITERAL_BLOCK, (int32_t)tag);
    block->length = count;
    block->fields = ARENA_ARRAY(&program->arena, Datum *, count);
    for (uint32_t i = 0; i < count; i++) {
        block->fields[i] = fields[i]->datum;
    }
    return term_datum(program, block);
}

// The variable that holds the very block this term would build, as when the rule for `x :: rest`
// says `x :: rest` again; or NULL.
static const Term *original_block(const Term *block) {
    const Term *original = NULL;
    for (uint32_t i = 0; i < block->count; i++) {
        const Term *field = definition_of(block->parts[i]);
        if (!is_operation(field, OP_Field) || (uint32_t)field->operand != i ||
            field->source_width != block->count || field->source_tag != block->tag ||
            field->parts[0]->kind != TERM_LOCAL ||
            (original != NULL && original->local != field->parts[0]->local)) {
            return NULL;
        }
        original = field->parts[0];
    }
    return original;
}

static Term *fold_block(Program *program, Term *term) {
    const Term *original = term->is_tuple ? NULL : original_block(term);
    if (original != NULL) {
        Term *reused = copy_atom(program, original);
        forget_term(term);
        return reused;
    }
    for (uint32_t i = 0; i < term->count; i++) {
        if (term->parts[i]->kind != TERM_DATUM) {
            return term;
        }
    }
    return constant_block(program, term->tag, term->parts, term->count);
}

// The constant end of a list is built once, when the unit is loaded.
static Term *fold_list(Program *program, Term *term) {
    for (; term->count > 1; term->count--) {
        Term **cell = &term->parts[term->count - 2];
        if (cell[0]->kind != TERM_DATUM || cell[1]->kind != TERM_DATUM) {
            return term;
        }
        cell[0] = constant_block(program, 0, cell, 2);
    }
    return term->parts[0];
}

static Term *fold_if(Program *program, Term *term) {
    if (term->count == 3 && is_number(term->parts[1], true) && is_number(term->parts[2], false)) {
        return term->parts[0];
    }
    if (term->count == 3 && is_number(term->parts[1], false) && is_number(term->parts[2], true)) {
        return fold_unary(program, term_unary(program, OP_Not, term->parts[0]));
    }
    return term->count == 1 ? term->parts[0] : term;
}

Local *zero_tested(const Term *term) {
    bool tests_zero = (is_operation(term, OP_IsSmall) && term->tests_zero) ||
                      (is_operation(term, OP_Same) && is_number(term->parts[1], 0));
    return tests_zero && term->parts[0]->kind == TERM_LOCAL ? term->parts[0]->local : NULL;
}

static Term *fold_operation(Program *program, Term *term) {
    if (term->count == 1) {
        term = fold_unary(program, term);
    } else if (term->count == 2) {
        term = fuse_division(program, fold_binary(program, term));
    }
    const Local *tested = zero_tested(term);
    if (tested == NULL || !tested->is_nonzero) {
        return term;
    }
    forget_term(term);
    return term_small(program, false);
}

Term *fold_term(Program *program, Term *term) {
    program->position = term->position;
    switch (term->kind) {
    case TERM_OPERATION:
        return fold_operation(program, term);
    case TERM_BLOCK:
        return fold_block(program, term);
    case TERM_LIST:
        return fold_list(program, term);
    case TERM_IF:
        return fold_if(program, term);
    default:
        return term;
    }
}
