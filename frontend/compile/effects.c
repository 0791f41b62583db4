#include "frontend/compile/effects.h"

// Terms that can only overflow may change places, since nobody could tell which of them did.
typedef enum { EFFECT_NONE = 0, EFFECT_READS = 1, EFFECT_OVERFLOWS = 2, EFFECT_ANY = 7 } Effect;

enum { EFFECT_BUDGET = 64 }; // terms looked at

// `otherwise` is the effect if the divisor is a positive constant.
static Effect division_effect(const Term *term, Effect otherwise) {
    const Term *divisor = last_part(term);
    return is_datum(divisor, LITERAL_SMALL) && divisor->datum->number > 0 ? otherwise : EFFECT_ANY;
}

static Effect operation_effect(const Term *term) {
    switch (term->opcode) {
    case OP_Ref: // its result has an identity
    case OP_Deref:
    case OP_RealAdd: // these depend on the rounding mode
    case OP_RealSubtract:
    case OP_RealMultiply:
    case OP_RealDivide:
    case OP_RealSqrt:
    case OP_RealOfInt:
        return EFFECT_READS;
    case OP_Divide:
    case OP_Modulo:
    case OP_IntDivide:
    case OP_FloorDivide:
    case OP_FloorModulo:
    case OP_Quotient:
    case OP_Remainder:
    case OP_MultiplyAddDivide:
    case OP_MultiplyAddModulo:
    case OP_FloorMultiplyAddDivide:
    case OP_FloorMultiplyAddModulo:
        return division_effect(term, EFFECT_NONE);
    case OP_IntMultiplyAddDivide:
    case OP_IntMultiplyAddModulo:
        return division_effect(term, EFFECT_OVERFLOWS);
    case OP_IntAdd:
    case OP_IntSubtract:
    case OP_IntMultiply:
    case OP_IntNegate:
    case OP_Narrow:
        return EFFECT_OVERFLOWS;
    case OP_ElementGet:
    case OP_ElementSet:
    case OP_ByteGet:
    case OP_ByteSet:
    case OP_Assign:
    case OP_ArrayGet:
    case OP_ArraySet:
    case OP_StringByte:
    case OP_StringCharacter:
    case OP_Primitive:
    case OP_FailWith:
        return EFFECT_ANY;
    default:
        return EFFECT_NONE;
    }
}

static Effect own_effect(const Term *term) {
    switch (term->kind) {
    case TERM_OPERATION:
        return operation_effect(term);
    case TERM_DATUM:
    case TERM_LOCAL:
    case TERM_BLOCK:
    case TERM_LIST:
    case TERM_SEQUENCE:
    case TERM_IF:
    case TERM_CASE:
    case TERM_LET:
    case TERM_FUNCTIONS:
        return EFFECT_NONE;
    default:
        return EFFECT_ANY;
    }
}

static bool has_effect_within(const Term *term, unsigned allowed, int *budget) {
    if (--*budget < 0 || (own_effect(term) & ~allowed) != 0) {
        return false;
    }
    for (uint32_t i = 0; i < term->count; i++) {
        if (!has_effect_within(term->parts[i], allowed, budget)) {
            return false;
        }
    }
    return true;
}

bool is_removable(const Term *term) {
    int budget = EFFECT_BUDGET;
    return has_effect_within(term, EFFECT_READS, &budget);
}

bool is_pure(const Term *term) {
    int budget = EFFECT_BUDGET;
    return has_effect_within(term, EFFECT_NONE, &budget);
}

bool at_most_overflows(const Term *term) {
    int budget = EFFECT_BUDGET;
    return has_effect_within(term, EFFECT_READS | EFFECT_OVERFLOWS, &budget);
}

bool is_lengthy(const Term *term) {
    return term->kind == TERM_CALL || term->kind == TERM_ENTER || term->kind == TERM_APPLY ||
           term->kind == TERM_LOOP || is_operation(term, OP_Primitive);
}

static bool is_brief_within(const Term *term, int *budget) {
    bool is_brief = --*budget >= 0 && !is_lengthy(term);
    for (uint32_t i = 0; is_brief && i < term->count; i++) {
        is_brief = is_brief_within(term->parts[i], budget);
    }
    return is_brief;
}

bool may_run_long(const Term *term) {
    int budget = EFFECT_BUDGET;
    return !is_brief_within(term, &budget);
}

// How many of its parts a term is sure to evaluate, once each, before it does anything else.
static uint32_t leading_parts(const Term *term) {
    switch (term->kind) {
    case TERM_APPLY:
        return 2;
    case TERM_SEQUENCE:
    case TERM_IF:
    case TERM_CASE:
    case TERM_JOIN:
        return 1;
    case TERM_LOOP:
        return term->count - 1;
    case TERM_TRAP:
        return 0;
    default:
        return term->count;
    }
}

static Term **find_use_within(Term **place, const Local *local, int *budget) {
    Term *term = *place;
    if (term->kind == TERM_LOCAL && term->local == local) {
        return place;
    }
    for (uint32_t i = 0; i < leading_parts(term) && --*budget > 0; i++) {
        Term **use = find_use_within(&term->parts[i], local, budget);
        if (use != NULL || !has_effect_within(term->parts[i], EFFECT_NONE, budget)) {
            return use;
        }
    }
    return NULL;
}

Term **find_early_use(Term **term, const Local *local) {
    int budget = EFFECT_BUDGET;
    return find_use_within(term, local, &budget);
}
