// Steps that choose between paths.
#include "jit/ir/builder.h"

// Up to this many cases that have run are tested one by one, the commonest first.
enum { MAX_CHAINED_CASES = 3 };

// No side of a branch is taken to be certain.
static const double least_probability = 0.001;

static double probability_of(uint32_t count, uint32_t total) {
    double probability = total == 0 ? 0.5 : (double)count / total;
    return MAX(least_probability, MIN(probability, 1 - least_probability));
}

// The step after a branch is seldom reached any other way, so its count tells how the branch goes.
static double taken_probability(const Builder *builder) {
    const Site *site = current_site(builder);
    return 1 - probability_of(site[1].count, site[0].count);
}

static Test sensed(Test test, bool sense) {
    return sense ? test : test_not(test);
}

static bool jumps_if_equal(const Step *step) {
    return step->kind == STEP_IfSame || step->kind == STEP_IfConstant || step->kind == STEP_IfEqual;
}

static Test order_test(const Step *step, Node *left, Node *right) {
    switch (step->kind) {
    case STEP_IfLessEqual:
        return test_not(test_of(TEST_Less, right, left));
    case STEP_IfGreaterConstant:
        return test_of(TEST_Less, right, left);
    default:
        return test_of(TEST_Less, left, right);
    }
}

static Test inspection_test(Builder *builder, const Step *step) {
    StepKind kind = step->kind;
    bool reads_tag = kind == STEP_IfTag || kind == STEP_UnlessTag;
    TestKind test = kind == STEP_IfShape ? TEST_HasShape : reads_tag ? TEST_HasTag : TEST_IsSmall;
    return sensed(test_with(test, slot_value(builder, step->b), step->c),
                  kind != STEP_UnlessSmall && kind != STEP_UnlessTag);
}

bool branch_test(Builder *builder, const Step *step, Test *test) {
    Family family = step_family(step);
    if (family == FAMILY_INSPECT) {
        *test = inspection_test(builder, step);
        return true;
    }
    if (family != FAMILY_ORDER && family != FAMILY_SAME && family != FAMILY_EQUAL) {
        return false;
    }
    Node *left = slot_value(builder, step->b);
    Node *right = operand_node(builder, step, 2);
    if (family == FAMILY_ORDER) {
        *test = order_test(step, left, right);
        return known_small(builder->path, left, NULL) && known_small(builder->path, right, NULL);
    }
    *test = sensed(test_of(TEST_Same, left, right), jumps_if_equal(step));
    return family == FAMILY_SAME || known_small(builder->path, left, NULL) ||
           known_small(builder->path, right, NULL);
}

static void send(Builder *builder, Path *path, uint32_t index) {
    Path *current = builder->path;
    builder->path = path;
    if (path != NULL) {
        go_to(builder, index);
    }
    builder->path = current == path ? NULL : current;
}

static void branch_on(Builder *builder, const Step *step, Test test) {
    uint32_t next = builder->path->index + 1;
    uint32_t target = target_index(builder, step->a);
    send(builder, split(builder, test, taken_probability(builder)), target);
    send(builder, builder->path, next);
}

// False, with nothing built, unless one test of words settles the step.
static bool build_plain_branch(Builder *builder, const Step *step) {
    Test test;
    bool is_plain = branch_test(builder, step, &test);
    if (is_plain) {
        branch_on(builder, step, test);
    }
    return is_plain;
}

void build_inspection_step(Builder *builder, const Step *step) {
    if (step->kind != STEP_IfShape || assume_sole_callee(builder, slot_value(builder, step->b))) {
        branch_on(builder, step, inspection_test(builder, step));
    }
}

void build_real_test_step(Builder *builder, const Step *step) {
    TestKind kind = step->kind == STEP_IfRealEqual  ? TEST_RealEqual
                    : step->kind == STEP_IfRealLess ? TEST_RealLess
                                                    : TEST_RealLessEqual;
    Node *left = unbox_real(builder, slot_value(builder, step->b));
    Node *right = unbox_real(builder, slot_value(builder, step->c));
    branch_on(builder, step, sensed(test_of(kind, left, right), step->d));
}

// `less` is the step's test, of operands that may not be small.
static void branch_on_halves(Builder *builder, const Step *step, Test less, Unboxing how) {
    WideValue left = unbox_integer(builder, less.left, how, EXIT_SPECULATION);
    WideValue right = unbox_integer(builder, less.right, how, EXIT_SPECULATION);
    if (how == UNBOX_SIGNED && left.high != right.high) {
        branch_on(builder, step, sensed(wide_less_test(builder, left, right), !less.negated));
        return;
    }
    Path *tied = split(builder, test_of(TEST_RawSame, left.high, right.high), 0.5);
    if (builder->path != NULL) {
        branch_on(builder, step,
                  sensed(test_of(TEST_RawBelow, left.high, right.high), !less.negated));
    }
    builder->path = tied;
    if (tied != NULL) {
        branch_on(builder, step,
                  sensed(test_of(TEST_RawBelow, left.low, right.low), !less.negated));
    }
}

void build_order_step(Builder *builder, const Step *step) {
    if (build_plain_branch(builder, step)) {
        return;
    }
    Node *left = slot_value(builder, step->b);
    Node *right = operand_node(builder, step, 2);
    Generality generality = current_generality(builder);
    begin_fast_case(builder, generality == NEEDS_GENERAL_CASE);
    if (generality == NEEDS_64_BITS || generality == NEEDS_UNSIGNED) {
        branch_on_halves(builder, step, order_test(step, left, right),
                         generality == NEEDS_UNSIGNED ? UNBOX_NATURAL : UNBOX_SIGNED);
    } else if ((left = require_small(builder, left)) != NULL &&
               (right = require_small(builder, right)) != NULL) {
        branch_on(builder, step, order_test(step, left, right));
    }
    Node *order = call_general_case(builder, step);
    if (order != NULL) {
        set_range(order, -1, 1);
        branch_on(builder, step, order_test(step, order, constant(builder, small_value(0))));
    }
}

// Sends the path on which the test holds to a step. False if no other path is left.
static bool settle(Builder *builder, Test test, double probability, uint32_t index) {
    send(builder, split(builder, test, probability), index);
    return builder->path != NULL;
}

static Test words_differ(Node *left, Node *right, int32_t field) {
    return (Test){TEST_SameWord, true, left, right, field};
}

// Settles short strings, and longer ones that differ early. Strings are padded with zeros, and a
// bignum is laid out like one.
static void compare_strings(Builder *builder, Node *left, Node *right, uint32_t equal,
                            uint32_t unequal) {
    enum { WORDS_COMPARED = 2 };
    if (!settle(builder, words_differ(left, right, LENGTH_FIELD), 0.3, unequal)) {
        return;
    }
    Node *length = field(builder, right->known != NO_VALUE ? right : left, LENGTH_FIELD);
    assume_range(builder, length, 0, SMALL_MAX);
    for (int32_t word = 0; word < WORDS_COMPARED; word++) {
        Node *beyond = constant(builder, small_value((word + 1) * WORD_SIZE + 1));
        if (!settle(builder, words_differ(left, right, BYTES_FIELD + word), 0.5, unequal) ||
            !settle(builder, test_of(TEST_Less, length, beyond), 0.5, equal)) {
            return;
        }
    }
    VECTOR_PUSH_IN(builder->arena, &builder->slow_paths, builder->path);
}

static void compare_objects(Builder *builder, const Step *step, Node *left, Node *right) {
    uint32_t taken = target_index(builder, step->a);
    uint32_t next = builder->path->index + 1;
    uint32_t equal = step->kind == STEP_IfEqual ? taken : next;
    uint32_t unequal = step->kind == STEP_IfEqual ? next : taken;
    bool has_met_bignums = step->generality == NEEDS_64_BITS || step->generality == NEEDS_UNSIGNED;
    Node *header = raw_constant(builder, has_met_bignums ? bignum_header(false) : string_header());
    if (settle(builder, test_of(TEST_Same, left, right), 0.2, equal) &&
        settle(builder, is_small_test(left), 0.01, unequal) &&
        settle(builder, is_small_test(right), 0.01, unequal) &&
        settle(builder, words_differ(left, right, -1), 0.01, unequal) &&
        require(builder,
                (Test){TEST_HasWord, false, right->known != NO_VALUE ? right : left, header, -1})) {
        compare_strings(builder, left, right, equal, unequal);
    }
}

// NULL unless the value is known to be a string of one character.
static Node *character_code(Builder *builder, const Node *value) {
    const Machine *machine = builder->recorder->machine;
    if (is_character(machine, value->known)) {
        return constant(builder, small_value((uint8_t)*string_bytes(builder->base, value->known)));
    }
    return value->operation == IR_Character ? value->inputs[0] : NULL;
}

// False unless the operands are best compared as halves. If one is an integer, both are.
static bool choose_unboxing(const Builder *builder, const Step *step, const Node *left,
                            const Node *right, Unboxing *how) {
    const Path *path = builder->path;
    Generality generality = current_generality(builder);
    if (left->operation != IR_VirtualInteger && right->operation != IR_VirtualInteger) {
        return false;
    }
    if (is_plainly_wide(builder, path, left) && is_plainly_wide(builder, path, right)) {
        *how = UNBOX_SIGNED;
        return true;
    }
    bool are_natural =
        is_plainly_natural(builder, path, left) && is_plainly_natural(builder, path, right);
    *how = are_natural || generality == NEEDS_UNSIGNED ? UNBOX_NATURAL : UNBOX_SIGNED;
    return are_natural || (step_family(step) == FAMILY_EQUAL && generality != NEEDS_GENERAL_CASE);
}

// Compares two integers or two characters by their parts, if that is what they are known to be.
static bool compare_unboxed(Builder *builder, const Step *step) {
    Node *left = slot_value(builder, step->b);
    Node *right = operand_node(builder, step, 2);
    bool sense = jumps_if_equal(step);
    Node *left_code = character_code(builder, left), *right_code = character_code(builder, right);
    if (left_code != NULL && right_code != NULL) {
        branch_on(builder, step, sensed(test_of(TEST_Same, left_code, right_code), sense));
        return true;
    }
    Unboxing how;
    if (!choose_unboxing(builder, step, left, right, &how)) {
        return false;
    }
    WideValue first = unbox_integer(builder, left, how, EXIT_SPECULATION),
              second = unbox_integer(builder, right, how, EXIT_SPECULATION);
    double taken = taken_probability(builder);
    if (settle(builder, test_not(test_of(TEST_RawSame, first.low, second.low)),
               sense ? 1 - taken : taken,
               sense ? builder->path->index + 1 : target_index(builder, step->a))) {
        branch_on(builder, step, sensed(test_of(TEST_RawSame, first.high, second.high), sense));
    }
    return true;
}

void build_equality_step(Builder *builder, const Step *step) {
    if (compare_unboxed(builder, step) || build_plain_branch(builder, step)) {
        return;
    }
    Node *left = slot_value(builder, step->b);
    Node *right = slot_value(builder, step->c);
    bool sense = jumps_if_equal(step);
    bool has_object = decide(builder, builder->path, is_small_test(left)) == NEVER ||
                      decide(builder, builder->path, is_small_test(right)) == NEVER;
    begin_fast_case(builder, has_object || current_generality(builder) != NEEDS_FAST_CASE);
    if (builder->is_cautious) {
        compare_objects(builder, step, left, right);
    } else if ((left = require_small(builder, left)) != NULL) {
        branch_on(builder, step, sensed(test_of(TEST_Same, left, right), sense));
    }
    Node *answer = call_general_case(builder, step);
    if (answer != NULL) {
        branch_on(builder, step,
                  sensed(test_of(TEST_Same, answer, constant(builder, VALUE_FALSE)), !sense));
    }
}

static Test case_test(Builder *builder, const Step *step, int32_t number) {
    Node *subject = slot_value(builder, step->a);
    return step->kind == STEP_CaseTag
               ? test_with(TEST_HasTag, subject, number)
               : test_of(TEST_Same, subject, constant(builder, small_value(number)));
}

int32_t decide_case(Builder *builder, const Step *step) {
    for (int32_t number = 0; number < step->b; number++) {
        Verdict verdict = decide(builder, builder->path, case_test(builder, step, number));
        if (verdict != NEVER) {
            return verdict == ALWAYS ? number : -1;
        }
    }
    return step->b;
}

static uint32_t case_count(const Builder *builder, const Step *step, int32_t number) {
    return builder->path->activation->profile->sites[target_index(builder, step[1 + number].a)]
        .count;
}

static void build_switch(Builder *builder, const Step *step) {
    Path *path = builder->path;
    uint32_t total = current_site(builder)->count;
    end_block(builder, step->kind == STEP_CaseTag ? IR_SwitchTag : IR_Switch,
              INPUTS(materialise(builder, slot_value(builder, step->a))));
    for (int32_t number = 0; number <= step->b; number++) {
        Path *branch =
            branch_off(builder, path, probability_of(case_count(builder, step, number), total));
        if (number < step->b) {
            learn(builder, branch, case_test(builder, step, number));
        }
        send(builder, branch, path->index + 1 + (uint32_t)number);
    }
    builder->path = NULL;
}

// The commonest case that has run and is not yet excluded, or -1.
static int32_t likeliest_case(Builder *builder, const Step *step) {
    int32_t best = -1;
    uint32_t best_count = 0;
    for (int32_t number = 0; number < step->b; number++) {
        uint32_t count =
            step[1 + number].a == step[1 + step->b].a ? 0 : case_count(builder, step, number);
        if (count > best_count &&
            decide(builder, builder->path, case_test(builder, step, number)) != NEVER) {
            best = number;
            best_count = count;
        }
    }
    return best;
}

void build_case_step(Builder *builder, const Step *step) {
    uint32_t first_jump = builder->path->index + 1;
    uint32_t remaining = current_site(builder)->count;
    int32_t distinct = 0, recorded = 0;
    for (int32_t number = 0; number < step->b; number++) {
        bool is_distinct = step[1 + number].a != step[1 + step->b].a;
        distinct += is_distinct;
        recorded += is_distinct && case_count(builder, step, number) > 0;
    }
    // Among many cases, only one that is likelier than all the rest together is tested first.
    for (int32_t number; (number = likeliest_case(builder, step)) >= 0; distinct--, recorded--) {
        uint32_t count = MIN(case_count(builder, step, number), remaining);
        if (recorded > MAX_CHAINED_CASES && count < remaining / 2) {
            break;
        }
        if (!settle(builder, case_test(builder, step, number), probability_of(count, remaining),
                    first_jump + (uint32_t)number)) {
            return;
        }
        remaining -= count;
    }
    if (distinct == 0) {
        go_to(builder, first_jump + (uint32_t)step->b);
    } else {
        build_switch(builder, step);
    }
}
