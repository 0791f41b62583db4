// Integer and real arithmetic.
//
// Integers are taken to be small, and the code exits when one is not. Once the interpreter has met
// a bignum at a step, or the exit is hot, the step works on 64 bits (see wide.c). If that is not
// enough it is built cautiously: the same tests branch to a call of its general primitive.
#include "jit/ir/builder.h"

static WideRange product_range(Range a, Range b) {
    int64_t corners[] = {(int64_t)a.low * b.low, (int64_t)a.low * b.high, (int64_t)a.high * b.low,
                         (int64_t)a.high * b.high};
    return (WideRange){MIN(MIN(corners[0], corners[1]), MIN(corners[2], corners[3])),
                       MAX(MAX(corners[0], corners[1]), MAX(corners[2], corners[3]))};
}

static WideRange result_range(Operation operation, Range a, Range b) {
    switch (operation) {
    case IR_Add:
        return (WideRange){(int64_t)a.low + b.low, (int64_t)a.high + b.high};
    case IR_Subtract:
        return (WideRange){(int64_t)a.low - b.high, (int64_t)a.high - b.low};
    default:
        return product_range(a, b);
    }
}

static bool is_number(const Node *node, int32_t number) {
    return node->operation == IR_Constant && (Value)node->number == small_value(number);
}

Node *build_checked(Builder *builder, Operation operation, Node *left, Node *right) {
    if (operation != IR_Subtract && left->operation == IR_Constant &&
        right->operation != IR_Constant) {
        return build_checked(builder, operation, right, left);
    }
    WideRange range = result_range(operation, range_of(builder, left), range_of(builder, right));
    if (range.low == range.high && range_is_small(range)) {
        return number_node(builder, range.low);
    }
    Node *result = is_number(right, operation == IR_Multiply)
                       ? left
                       : recall(builder->path, operation, left, right, 0);
    if (result != NULL) {
        return result;
    }
    TestKind fits = (TestKind)(TEST_AddFits + (operation - IR_Add));
    bool may_overflow = !range_is_small(range);
    if (may_overflow && builder->is_cautious && !require(builder, test_of(fits, left, right))) {
        return NULL;
    }
    result = compute(builder, operation, left, right, 0);
    if (may_overflow && !builder->is_cautious) {
        exiting(builder, result, EXIT_SPECULATION);
    }
    set_range(result, MIN(range.low, SMALL_MAX), MAX(range.high, SMALL_MIN));
    return result;
}

Node *compute_small(Builder *builder, Operation operation, Node *left, Node *right, int32_t number,
                    WideRange range) {
    if (range.low == range.high && range_is_small(range)) {
        return number_node(builder, range.low);
    }
    Node *result = compute(builder, operation, left, right, number);
    if (!result->is_small) {
        set_range(result, range.low, range.high);
    }
    return result;
}

Node *shifted_right(Builder *builder, Node *small, int bits) {
    Range range = range_of(builder, small);
    return bits == 0 ? small
                     : compute_small(builder, IR_ShiftRight, small, NULL, bits,
                                     (WideRange){range.low >> bits, range.high >> bits});
}

Node *low_bits_of(Builder *builder, Node *small, int bits) {
    Range range = range_of(builder, small);
    int32_t mask = (1 << bits) - 1;
    if (range.low >= 0 && range.high <= mask) {
        return small;
    }
    return range.low == range.high
               ? number_node(builder, range.low & mask)
               : compute_small(builder, IR_And, small, number_node(builder, mask), 0,
                               (WideRange){0, mask});
}

// A remainder is smaller than the divisor. Unless it floors, it has the dividend's sign.
static WideRange remainder_range(WideRange dividend, Range divisor, bool floors) {
    int64_t largest = MAX(-(int64_t)divisor.low, divisor.high) - 1;
    return floors ? (WideRange){0, largest}
                  : (WideRange){MAX(MIN(dividend.low, 0), -largest),
                                MIN(MAX(dividend.high, 0), largest)};
}

static int power_of_two(Range range) {
    bool is_power = range.low == range.high && range.low > 0 && (range.low & (range.low - 1)) == 0;
    return is_power ? __builtin_ctz((unsigned)range.low) : -1;
}

// Flooring by a negative number is left to the general case.
static bool require_divisor(Builder *builder, const Step *step, Node *divisor) {
    Node *zero = number_node(builder, 0);
    if (step_floors(step)) {
        return require(builder, test_of(TEST_Less, zero, divisor));
    }
    Test is_zero = test_of(TEST_Same, divisor, zero);
    if (!builder->is_cautious) {
        return require(builder, test_not(is_zero));
    }
    fail_on(builder, split(builder, is_zero, failure_probability),
            step->rules == RULES_PLAIN ? "div" : "Div");
    return builder->path != NULL;
}

static Node *build_division(Builder *builder, const Step *step, bool wants_quotient, Node *left,
                            Node *right) {
    Division part = step_division(step, wants_quotient);
    int bits = power_of_two(range_of(builder, right));
    if (!require_divisor(builder, step, right) ||
        (wants_quotient && range_of(builder, right).low < 0 &&
         !require(builder, test_not(test_of(TEST_Same, left, number_node(builder, SMALL_MIN))))) ||
        (bits >= 0 && !floors(part) && !builder->is_cautious && range_of(builder, left).high >= 0 &&
         !require(builder, is_natural_test(builder, left)))) {
        return NULL;
    }
    Range a = range_of(builder, left);
    Range b = range_of(builder, right);
    if (a.low == a.high && b.low == b.high && b.low != 0) {
        return number_node(builder, divide_64(a.low, b.low, part));
    }
    bool must_floor = floors(part) && a.low < 0;
    if (bits >= 0 && (a.low >= 0 || must_floor)) {
        return (wants_quotient ? shifted_right : low_bits_of)(builder, left, bits);
    }
    WideRange range = {SMALL_MIN, SMALL_MAX};
    if (!wants_quotient) {
        range = remainder_range((WideRange){a.low, a.high}, b, must_floor);
    } else if (b.low > 0) {
        range = (WideRange){divide_64(MIN(a.low, 0), b.low, part), MAX(a.high, 0) / b.low};
    }
    return compute_small(builder, wants_quotient ? IR_Divide : IR_Modulo, left, right, must_floor,
                         range);
}

static Node *build_multiply_add(Builder *builder, const Step *step, Node **operands) {
    bool is_modulo = step->kind == STEP_MultiplyAddModulo;
    WideRange product =
        product_range(range_of(builder, operands[0]), range_of(builder, operands[1]));
    Range addend = range_of(builder, operands[2]);
    WideRange sum = {product.low + addend.low, product.high + addend.high};
    // A sum on its way to a modest divisor is seldom large.
    bool hopes_to_fit = !builder->is_cautious && is_number(operands[1], 1) &&
                        range_of(builder, operands[3]).high <= SMALL_MAX / 2;
    if (hopes_to_fit || (range_is_small(product) && range_is_small(sum))) {
        Node *dividend = build_checked(
            builder, IR_Add, build_checked(builder, IR_Multiply, operands[0], operands[1]),
            operands[2]);
        return build_division(builder, step, !is_modulo, dividend, operands[3]);
    }
    if (!require_divisor(builder, step, operands[3])) {
        return NULL;
    }
    Node *result =
        append(builder, is_modulo ? IR_MultiplyAddModulo : IR_MultiplyAddDivide, 4, operands);
    result->number = step_floors(step) && sum.low < 0;
    if (is_modulo) {
        WideRange range = remainder_range(sum, range_of(builder, operands[3]), result->number);
        set_range(result, range.low, range.high);
    } else {
        exiting(builder, result, EXIT_SPECULATION);
        set_range(result, SMALL_MIN, SMALL_MAX);
    }
    return result;
}

static Node *build_fast_case(Builder *builder, const Step *step) {
    PrimitiveId primitive = plain_primitive(step->kind);
    Node *operands[MAX_PRIMITIVE_ARITY] = {0};
    for (int i = 0; i < primitive_info[primitive].arity; i++) {
        operands[i] = require_small(builder, operand_node(builder, step, 1 + i));
        if (operands[i] == NULL) {
            return NULL;
        }
    }
    switch (primitive) {
    case PRIMITIVE_add:
        return build_checked(builder, IR_Add, operands[0], operands[1]);
    case PRIMITIVE_subtract:
        return build_checked(builder, IR_Subtract, operands[0], operands[1]);
    case PRIMITIVE_multiply:
        return build_checked(builder, IR_Multiply, operands[0], operands[1]);
    case PRIMITIVE_divide:
    case PRIMITIVE_modulo:
        return build_division(builder, step, primitive == PRIMITIVE_divide, operands[0],
                              operands[1]);
    case PRIMITIVE_multiply_add_divide:
    case PRIMITIVE_multiply_add_modulo:
        return build_multiply_add(builder, step, operands);
    default:
        return box_real(builder, compute(builder, IR_RealOfInt, operands[0], NULL, 0));
    }
}

void build_integer_step(Builder *builder, const Step *step) {
    Generality generality = current_generality(builder);
    bool is_wide = (generality == NEEDS_64_BITS && step_family(step) == FAMILY_INTEGER) ||
                   (generality == NEEDS_UNSIGNED && step_divides(step));
    begin_fast_case(builder, generality != NEEDS_FAST_CASE && !is_wide);
    if (step->kind == STEP_MultiplyAddDivide && builder->is_cautious) {
        // Its quotient may be too large, which only dividing can tell.
        skip_fast_case(builder);
    }
    Node *result = builder->path == NULL ? NULL
                   : is_wide             ? build_wide_case(builder, step)
                                         : build_fast_case(builder, step);
    finish_both_cases(builder, step, result);
}

void build_real_step(Builder *builder, const Step *step) {
    static const Operation operations[] = {
        [STEP_RealAdd] = IR_RealAdd,           [STEP_RealSubtract] = IR_RealSubtract,
        [STEP_RealMultiply] = IR_RealMultiply, [STEP_RealDivide] = IR_RealDivide,
        [STEP_RealNegate] = IR_RealNegate,     [STEP_RealSqrt] = IR_RealSqrt,
        [STEP_RealAbsolute] = IR_RealAbsolute,
    };
    bool is_binary = step_info[step->kind].roles[2] == ROLE_SOURCE;
    Node *left = unbox_real(builder, slot_value(builder, step->b));
    Node *right = is_binary ? unbox_real(builder, slot_value(builder, step->c)) : NULL;
    finish_step(builder,
                box_real(builder, compute(builder, operations[step->kind], left, right, 0)));
}
