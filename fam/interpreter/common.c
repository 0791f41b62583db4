#include "fam/interpreter/common.h"

#include "gc/space.h"
#include "lib/base/memory.h"

typedef struct {
    Base base;
    Step *step;
    Value *frame;
} Place;

INLINE bool read_operand(Place place, Role role, int32_t operand, int64_t *number) {
    return read_int64(place.base, operand_value(place.frame, role, operand), number);
}

INLINE bool is_in_range(const Step *step, int64_t number) {
    return step->rules == RULES_INT ? fits_width(number, INT_BITS) : number != INT64_MIN;
}

INLINE Step *give(Place place, int64_t number) {
    Registers *registers = registers_at(place.base);
    if (fits_small(number)) {
        place.frame[place.step->a] = small_value((int32_t)number);
    } else if (is_in_range(place.step, number) && registers->heap_next <= registers->heap_limit) {
        place.frame[place.step->a] =
            place_short_bignum(place.base, registers->heap_next, magnitude_of(number), number < 0);
        registers->heap_next += SHORT_BIGNUM_SIZE;
    } else {
        return NULL;
    }
    note_need(place.step, NEEDS_64_BITS);
    return place.step + 1;
}

INLINE Step *branch(Place place, bool taken, Generality generality) {
    note_need(place.step, generality);
    return taken ? pointer_at(place.base, (Address)place.step->a) : place.step + 1;
}

INLINE Step *divide(Place place, int64_t dividend, int64_t divisor, bool wants_quotient) {
    if (divisor == 0 || !is_in_range(place.step, dividend)) {
        return NULL;
    }
    return give(place, divide_64(dividend, divisor, step_division(place.step, wants_quotient)));
}

INLINE Step *multiply_add(Place place, int64_t left, int64_t right, bool wants_quotient) {
    int64_t addend, divisor, sum;
    if (!read_operand(place, ROLE_EITHER, place.step->d, &addend) ||
        !read_operand(place, ROLE_EITHER, place.step->e, &divisor) ||
        __builtin_mul_overflow(left, right, &sum) || !is_in_range(place.step, sum) ||
        __builtin_add_overflow(sum, addend, &sum)) {
        return NULL;
    }
    return divide(place, sum, divisor, wants_quotient);
}

// With constant arguments, this comes down to one of its cases.
INLINE Step *on_integers(Place place, StepKind kind, const char *roles) {
    int64_t left, right, result;
    if (!read_operand(place, (Role)roles[1], place.step->b, &left) ||
        !read_operand(place, (Role)roles[2], place.step->c, &right)) {
        return NULL;
    }
    switch (plain_primitive(kind)) {
    case PRIMITIVE_add:
        return __builtin_add_overflow(left, right, &result) ? NULL : give(place, result);
    case PRIMITIVE_subtract:
        return __builtin_sub_overflow(left, right, &result) ? NULL : give(place, result);
    case PRIMITIVE_multiply:
        return __builtin_mul_overflow(left, right, &result) ? NULL : give(place, result);
    case PRIMITIVE_divide:
    case PRIMITIVE_modulo:
        return divide(place, left, right, plain_primitive(kind) == PRIMITIVE_divide);
    case PRIMITIVE_compare:
        return branch(place, order_jumps(kind, left, right), NEEDS_64_BITS);
    default:
        return multiply_add(place, left, right, kind == STEP_MultiplyAddDivide);
    }
}

// The operands are two objects with the same header.
INLINE Step *on_objects(Place place, bool jumps_if_equal) {
    Value left = place.frame[place.step->b], right = place.frame[place.step->c];
    if (object_header(place.base, left) != string_header()) {
        return NULL;
    }
    return branch(place, same_bytes(place.base, left, right) == jumps_if_equal, NEEDS_GENERAL_CASE);
}

INLINE Step *on_family(Place place, StepKind kind, const char *roles, Family family) {
    if (family == FAMILY_INTEGER || family == FAMILY_ORDER) {
        return on_integers(place, kind, roles);
    }
    return family == FAMILY_EQUAL ? on_objects(place, kind == STEP_IfEqual) : NULL;
}

Step *run_common_case(Base base, Step *step, Value *frame) {
    Place place = {base, step, frame};
    switch ((StepKind)step->kind) {
#define X(name, roles, flow, family) \
    case STEP_##name:                \
        return on_family(place, STEP_##name, roles, FAMILY_##family);
        FAM_STEPS(X)
#undef X
    default:
        return NULL;
    }
}
