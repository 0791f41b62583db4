// Applications of constructors and intrinsics, which need no call.
#include "frontend/compile/translator.h"

#include "frontend/compile/effects.h"

// Stores the fields of a tuple, first adding a statement to evaluate it unless it is written out.
static void take_fields(Program *program, Term *tuple, uint32_t width, Term **fields) {
    bool is_written = tuple->kind == TERM_BLOCK && tuple->count == width;
    Local *local = is_written ? NULL : local_new(program);
    if (!is_written) {
        add_let(program, local, tuple);
    }
    for (uint32_t i = 0; i < width; i++) {
        fields[i] =
            is_written ? tuple->parts[i] : term_field(program, term_local(program, local), i);
    }
}

static Term *evaluate_now(Program *program, Term *value) {
    Local *local = local_new(program);
    add_let(program, local, value);
    return term_local(program, local);
}

Term *translate_identity(Program *program, const Constructor *packet) {
    return packet->identity != NULL ? translate_variable(program, packet->identity)
                                    : translate_string(program, packet->failure);
}

Term *translate_packet(Program *program, const Constructor *packet, Term *argument) {
    return term_of(program, TERM_BLOCK, (Term *[]){translate_identity(program, packet), argument},
                   2);
}

static Term *construct(Program *program, const Constructor *constructor, Term *argument) {
    if (constructor->representation == REPRESENT_PACKET) {
        return translate_packet(program, constructor, argument);
    }
    if (constructor->representation == REPRESENT_REF) {
        return term_unary(program, OP_Ref, argument);
    }
    // A flat block of tag 0 is its own tuple.
    if (constructor->representation == REPRESENT_TRANSPARENT ||
        (constructor->width > 1 && constructor->tag == 0 && argument->kind != TERM_BLOCK)) {
        if (argument->kind == TERM_BLOCK) {
            argument->is_tuple = false;
        }
        return argument;
    }
    Term *block = term_new(program, TERM_BLOCK, constructor->width);
    block->tag = constructor->tag;
    if (constructor->width > 1) {
        take_fields(program, argument, constructor->width, block->parts);
    } else {
        block->parts[0] = argument;
    }
    return block;
}

static void take_operands(Program *program, Intrinsic intrinsic, Term *argument, Term **operands) {
    if (intrinsic.arity == 0) {
        add_statement(program, argument);
    } else if (intrinsic.arity == 1) {
        operands[0] = argument;
    } else if (!intrinsic.nested || intrinsic.arity == 2) {
        take_fields(program, argument, intrinsic.arity, operands);
    } else {
        take_fields(program, argument, 2, operands);
        operands[0] = evaluate_now(program, operands[0]);
        intrinsic.arity--;
        take_operands(program, intrinsic, operands[1], operands + 1);
    }
}

// Both sides are evaluated, unless nobody could tell.
static Term *connect(Program *program, bool is_and, Term *left, Term *right) {
    if (!program->optimise || !is_removable(right)) {
        left = evaluate_now(program, left);
        right = evaluate_now(program, right);
    }
    return is_and ? term_if(program, left, right, term_small(program, false))
                  : term_if(program, left, term_small(program, true), right);
}

static Term *apply_intrinsic(Program *program, Intrinsic intrinsic, Term *argument) {
    Term *term = term_new(program, TERM_OPERATION, intrinsic.arity);
    take_operands(program, intrinsic, argument, term->parts);
    switch (intrinsic.kind) {
    case INTRINSIC_INSTRUCTION:
        term->opcode = (Opcode)intrinsic.code;
        term->operand = intrinsic.width;
        break;
    case INTRINSIC_PRIMITIVE:
        term->opcode = OP_Primitive;
        term->operand = intrinsic.code;
        break;
    case INTRINSIC_AND:
    case INTRINSIC_OR:
        term = connect(program, intrinsic.kind == INTRINSIC_AND, term->parts[0], term->parts[1]);
        break;
    case INTRINSIC_IDENTITY:
        term = term->parts[0];
        break;
    }
    return intrinsic.negated ? term_unary(program, OP_Not, term) : term;
}

Term *apply_in_line(Program *program, const Expression *function, Term *argument) {
    size_t start = program->statements.count;
    Term *result = function->kind == EXPRESSION_CONSTRUCTOR
                       ? construct(program, function->constructor, argument)
                       : apply_intrinsic(program, function->intrinsic, argument);
    return close_sequence(program, start, result);
}
