// Integer and real arithmetic.
//
// Integers are taken to be small, and the code exits when one is not. Once the interpreter has met
// a bignum at a step, or the exit is hot, the step works on 64 bits (see wide.c). If that is not
// enough it is built cautiously: the same tests branch to a call of its general primitive.
#include "jit/ir/builder.h"

typedef struct {
    int64_t low, high;
} WideRange;

static Range range_of(const Builder *builder, const Node *node) {
    Range range;
    known_small(builder->path, node, &range);
    return range;
}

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

static bool range_is_small(WideRange range) {
    return fits_small(range.low) && fits_small(range.high);
}

static bool is_number(const Node *node, int32_t number) {
    return node->operation == IR_Constant && (Value)node->number == small_value(number);
}

static Node *number_node(Builder *builder, int64_t number) {
    return constant(builder, small_value((int32_t)number));
}

// Adds, subtracts or multiplies small integers. NULL if the path has ended.
static Node *build_checked(Builder *builder, Operation operation, Node *left, Node *right) {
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
        result->snapshot = take_snapshot(builder);
        result->reason = EXIT_SPECULATION;
    }
    set_range(result, MIN(range.low, SMALL_MAX), MAX(range.high, SMALL_MIN));
    return result;
}

// A remainder has the dividend's sign, and is smaller than the divisor.
static void set_remainder_range(Node *result, WideRange dividend, Range divisor) {
    int64_t largest = MAX(-(int64_t)divisor.low, divisor.high) - 1;
    set_range(result, MAX(MIN(dividend.low, 0), -largest), MIN(MAX(dividend.high, 0), largest));
}

static int power_of_two(Range range) {
    bool is_power = range.low == range.high && range.low > 0 && (range.low & (range.low - 1)) == 0;
    return is_power ? __builtin_ctz((unsigned)range.low) : -1;
}

static Test is_natural(Builder *builder, Node *number) {
    return test_not(test_of(TEST_Less, number, number_node(builder, 0)));
}

static bool require_divisor(Builder *builder, Node *divisor) {
    Test is_zero = test_of(TEST_Same, divisor, number_node(builder, 0));
    if (!builder->is_cautious) {
        return require(builder, test_not(is_zero));
    }
    fail_on(builder, split(builder, is_zero, failure_probability), "div");
    return builder->path != NULL;
}

static Node *build_division(Builder *builder, Operation operation, Node *left, Node *right) {
    int bits = power_of_two(range_of(builder, right));
    if (!require_divisor(builder, right) ||
        (operation == IR_Divide && range_of(builder, right).low < 0 &&
         !require(builder, test_not(test_of(TEST_Same, left, number_node(builder, SMALL_MIN))))) ||
        (bits >= 0 && !builder->is_cautious && range_of(builder, left).high >= 0 &&
         !require(builder, is_natural(builder, left)))) {
        return NULL;
    }
    Range a = range_of(builder, left);
    Range b = range_of(builder, right);
    if (a.low == a.high && b.low == b.high && b.low != 0) {
        return number_node(builder, operation == IR_Divide ? a.low / b.low : a.low % b.low);
    }
    Node *result =
        bits >= 0 && a.low >= 0
            ? compute(builder, operation == IR_Divide ? IR_ShiftRight : IR_Mask, left, NULL, bits)
            : compute(builder, operation, left, right, 0);
    if (result->is_small) {
        return result;
    }
    if (operation == IR_Modulo) {
        set_remainder_range(result, (WideRange){a.low, a.high}, b);
    } else if (b.low > 0) {
        set_range(result, MIN(a.low, 0) / b.low, MAX(a.high, 0) / b.low);
    } else {
        set_range(result, SMALL_MIN, SMALL_MAX);
    }
    return result;
}

static Node *build_multiply_add(Builder *builder, Operation operation, Node **operands) {
    bool is_modulo = operation == IR_MultiplyAddModulo;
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
        return build_division(builder, is_modulo ? IR_Modulo : IR_Divide, dividend, operands[3]);
    }
    if (!require_divisor(builder, operands[3])) {
        return NULL;
    }
    Node *result = append(builder, operation, 4, operands);
    if (is_modulo) {
        set_remainder_range(result, sum, range_of(builder, operands[3]));
    } else {
        result->snapshot = take_snapshot(builder);
        result->reason = EXIT_SPECULATION;
        set_range(result, SMALL_MIN, SMALL_MAX);
    }
    return result;
}

static Node *build_fast_case(Builder *builder, const Step *step) {
    PrimitiveId primitive = general_primitive(step->kind);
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
        return build_division(builder, primitive == PRIMITIVE_divide ? IR_Divide : IR_Modulo,
                              operands[0], operands[1]);
    case PRIMITIVE_multiply_add_divide:
        return build_multiply_add(builder, IR_MultiplyAddDivide, operands);
    case PRIMITIVE_multiply_add_modulo:
        return build_multiply_add(builder, IR_MultiplyAddModulo, operands);
    default:
        return box_real(builder, compute(builder, IR_RealOfInt, operands[0], NULL, 0));
    }
}

void build_integer_step(Builder *builder, const Step *step) {
    Generality generality = current_generality(builder);
    bool is_wide = generality == NEEDS_64_BITS && step_family(step) == FAMILY_INTEGER;
    begin_fast_case(builder, generality != NEEDS_FAST_CASE && !is_wide);
    if (step->kind == STEP_MultiplyAddDivide && builder->is_cautious) {
        // Its quotient may be too large, which only dividing can tell.
        VECTOR_PUSH_IN(builder->arena, &builder->slow_paths, builder->path);
        builder->path = NULL;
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
    };
    bool is_binary = step_info[step->kind].roles[2] == ROLE_SOURCE;
    Node *left = unbox_real(builder, slot_value(builder, step->b));
    Node *right = is_binary ? unbox_real(builder, slot_value(builder, step->c)) : NULL;
    finish_step(builder,
                box_real(builder, compute(builder, operations[step->kind], left, right, 0)));
}
