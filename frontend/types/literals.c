// Constants, and their overloading along with that of operators (appendix E of the Definition).
#include "frontend/types/inference.h"

#include "lib/base/rounding.h"

#include <errno.h>
#include <math.h>

// The variable is a new one.
static void make_overloaded(Type *variable, uint8_t classes) {
    variable->flags |= TYPE_HELD;
    variable->classes = classes;
}

Type *constant_type(Checker *checker, Constant *constant, Span span) {
    Types *types = &checker->types;
    if (constant->kind == CONSTANT_STRING || constant->form == WRITTEN_AS_CHARACTER) {
        return constant->kind == CONSTANT_STRING ? types->string : types->character;
    }
    if (!checker->policies->standard_types) {
        return constant->kind == CONSTANT_REAL ? types->real : types->integer;
    }
    Type *type = fresh_variable(types, 0);
    make_overloaded(type, constant->kind == CONSTANT_REAL     ? CLASS_REAL
                          : constant->form == WRITTEN_AS_WORD ? CLASS_WORD
                                                              : CLASS_INTEGER);
    oblige(checker, (Obligation){settle_literal, span, type, .constant = constant});
    return type;
}

static const Scalar *settle_scalar(Types *types, Type *type) {
    if (resolve(type)->kind == TYPE_VARIABLE) {
        unify(types, type, default_type(types, resolve(type)->classes));
    }
    return resolve(type)->constructor->scalar;
}

static bool is_in_range(const Constant *constant, const Scalar *scalar) {
    bool is_small = constant->kind == CONSTANT_SMALL;
    bool is_negative = is_small ? constant->small < 0 : constant->bytes[0] == '-';
    errno = 0;
    uint64_t magnitude = is_small ? (uint64_t)abs(constant->small)
                                  : strtoull(constant->bytes + is_negative, NULL, 10);
    uint64_t greatest = UINT64_MAX >> (64 - scalar->bits + (scalar->class == CLASS_INTEGER));
    return errno == 0 && magnitude - is_negative <= greatest;
}

void settle_literal(Checker *checker, const Obligation *obligation) {
    const Scalar *scalar = settle_scalar(&checker->types, obligation->type);
    Constant *constant = obligation->constant;
    if (scalar->class == CLASS_REAL && scalar->bits == 32) {
        int mode = round_to_nearest();
        constant->real = (float)constant->real;
        fesetround(mode);
    }
    if (scalar->class == CLASS_REAL ? isinf(constant->real)
                                    : scalar->bits != 0 && !is_in_range(constant, scalar)) {
        fail_with_type(checker, obligation->span, "This constant is out of range for the type ",
                       obligation->type,
                       scalar->class == CLASS_INTEGER ? "\nThe type IntInf.int has no limit" : "");
    }
}

void use_overloaded(Checker *checker, Expression *expression, const Operation *operation,
                    Type *operand) {
    make_overloaded(operand, operation->classes);
    expression->kind = EXPRESSION_NAME;
    oblige(checker, (Obligation){settle_operator, expression->span, operand,
                                 .expression = expression, .member = operation->member});
}

void settle_operator(Checker *checker, const Obligation *obligation) {
    const Scalar *scalar = settle_scalar(&checker->types, obligation->type);
    Variable *member = private_member(checker, scalar->operators, obligation->member);
    use_variable(checker, obligation->expression, member, member->type);
}
