#include "frontend/compile/fold_integers.h"

#include "fam/arithmetic.h"
#include "frontend/compile/effects.h"
#include "gc/value.h"

#include <inttypes.h>
#include <stdio.h>

// ---- Constants

static Term *small_result(Program *program, Term *term, int64_t number) {
    return fits_small(number) ? term_small(program, (int32_t)number) : term;
}

// Masks are made by shifts and conversions, and are often too big to be small.
static Term *word_constant(Program *program, const Term *term, uint64_t bits) {
    uint64_t word = wrap_bits(bits, term->operand);
    if (word <= SMALL_MAX) {
        return term_small(program, (int32_t)word);
    }
    char digits[sizeof "18446744073709551615"];
    Datum *datum = datum_new(program, LITERAL_BIGNUM, 0);
    datum->length = (uint32_t)snprintf(digits, sizeof digits, "%" PRIu64, word);
    datum->bytes = arena_string(&program->arena, digits, datum->length);
    return term_datum(program, datum);
}

Term *compute_unary(Program *program, Term *term) {
    int64_t number = term->parts[0]->datum->number;
    switch (term->opcode) {
    case OP_Negate:
    case OP_IntNegate:
        return small_result(program, term, -number);
    case OP_Narrow:
        return fits_width(number, term->operand) ? term->parts[0] : term;
    case OP_Wrap:
        return word_constant(program, term, (uint64_t)number);
    case OP_SignExtend:
        return small_result(program, term, extend_sign((uint64_t)number, term->operand));
    default:
        return term;
    }
}

static int64_t divide(int64_t left, int64_t right, Division part) {
    return right == 0 ? INT64_MAX : divide_64(left, right, part);
}

// Gives a number that is not small when the operation is left to the machine.
static int64_t compute(Opcode opcode, int64_t left, int64_t right) {
    // clang-format off
    switch (opcode) {
    case OP_Add:         case OP_IntAdd:      return left + right;
    case OP_Subtract:    case OP_IntSubtract: return left - right;
    case OP_Multiply:    case OP_IntMultiply: return left * right;
    case OP_Divide:      case OP_Quotient:    return divide(left, right, QUOTIENT);
    case OP_Modulo:      case OP_Remainder:   return divide(left, right, REMAINDER);
    case OP_FloorDivide: case OP_IntDivide:   return divide(left, right, FLOOR_QUOTIENT);
    case OP_FloorModulo:                      return divide(left, right, FLOOR_REMAINDER);
    case OP_Less:                             return left < right;
    case OP_LessEqual:                        return left <= right;
    case OP_Greater:                          return left > right;
    case OP_GreaterEqual:                     return left >= right;
    case OP_Same:        case OP_Equal:       return left == right;
    default:                                  return INT64_MAX;
    }
    // clang-format on
}

Term *compute_binary(Program *program, Term *term) {
    int64_t left = term->parts[0]->datum->number;
    int64_t right = term->parts[1]->datum->number;
    if (term->opcode >= OP_WordAdd && term->opcode <= OP_WordXor) {
        WordOperation operation = (WordOperation)(term->opcode - OP_WordAdd);
        return word_constant(program, term,
                             word_result(operation, (uint64_t)left, (uint64_t)right));
    }
    return small_result(program, term, compute(term->opcode, left, right));
}

// ---- Fusion

typedef struct {
    Opcode multiply, add, divide, fused;
} Fusion;

static const Fusion fusions[] = {
    {OP_Multiply, OP_Add, OP_Divide, OP_MultiplyAddDivide},
    {OP_Multiply, OP_Add, OP_Modulo, OP_MultiplyAddModulo},
    {OP_Multiply, OP_Add, OP_FloorDivide, OP_FloorMultiplyAddDivide},
    {OP_Multiply, OP_Add, OP_FloorModulo, OP_FloorMultiplyAddModulo},
    {OP_IntMultiply, OP_IntAdd, OP_IntDivide, OP_IntMultiplyAddDivide},
    {OP_IntMultiply, OP_IntAdd, OP_FloorModulo, OP_IntMultiplyAddModulo},
};

// Takes a term as `a * b + c`, if it can be evaluated in that order.
static bool take_multiply_add(Program *program, const Fusion *fusion, const Term *term,
                              bool takes_sums, Term **operands) {
    const Term *product = term;
    Term *addend = NULL;
    if (is_operation(term, fusion->add)) {
        Term *left = term->parts[0];
        Term *right = term->parts[1];
        bool can_wait = is_atom(left) || (is_pure(left) && !may_run_long(right));
        bool swaps = !is_operation(left, fusion->multiply) &&
                     (can_wait || is_pure(right) || at_most_overflows(term));
        product = swaps ? right : left;
        addend = swaps ? left : right;
    }
    if (!is_operation(product, fusion->multiply)) {
        if (takes_sums && addend != NULL) {
            operands[0] = term->parts[0];
            operands[1] = term_small(program, 1);
            operands[2] = term->parts[1];
        }
        return takes_sums && addend != NULL;
    }
    operands[0] = product->parts[0];
    operands[1] = product->parts[1];
    operands[2] = addend != NULL ? addend : term_small(program, 0);
    // An overflow of the product now waits for the addend.
    return fusion->multiply != OP_IntMultiply || at_most_overflows(operands[2]);
}

// A product on its way to a division needs no bignum, nor does a sum of two large remainders.
static Term *try_fusion(Program *program, const Fusion *fusion, const Term *term) {
    Term *divisor = term->parts[1];
    bool takes_sums =
        (term->opcode == OP_Modulo || term->opcode == OP_FloorModulo) &&
        !(is_datum(divisor, LITERAL_SMALL) && divisor->datum->number <= SMALL_MAX / 2);
    Term *operands[4] = {[3] = divisor};
    if (!take_multiply_add(program, fusion, term->parts[0], takes_sums, operands) ||
        (fusion->multiply == OP_IntMultiply && !at_most_overflows(divisor))) {
        return NULL;
    }
    Term *fused = term_of(program, TERM_OPERATION, operands, COUNT_OF(operands));
    fused->opcode = fusion->fused;
    return fused;
}

Term *fuse_division(Program *program, Term *term) {
    for (size_t i = 0; i < COUNT_OF(fusions); i++) {
        Term *fused =
            is_operation(term, fusions[i].divide) ? try_fusion(program, &fusions[i], term) : NULL;
        if (fused != NULL) {
            return fused;
        }
    }
    return term;
}
