// What a path knows: the tests it has passed and the operations it has done. This is where
// constants fold, repeated guards and loads disappear, and integers get the ranges that spare
// overflow checks.
#include "jit/ir/builder.h"

// Older facts are forgotten, which bounds the time to compile.
enum { MAX_SEARCH = 100, MAX_MERGED = 24 };

typedef enum { FACT_RANGE, FACT_TEST, FACT_RESULT } FactKind;

// Paths share the facts from before they split.
struct Fact {
    const Fact *older;
    int32_t depth;
    FactKind kind;
    int32_t what; // a TestKind or an Operation
    int32_t number;
    int32_t era;
    const Node *left, *right;
    union {
        Range range;
        bool holds;
        Node *result;
    };
};

#define EACH_FACT(fact, newest)       \
    for (const Fact *fact = (newest); \
         (fact) != NULL && (fact)->depth > (newest)->depth - MAX_SEARCH; (fact) = (fact)->older)

static const Fact *add_fact(Builder *builder, const Fact *older, Fact fact) {
    fact.older = older;
    fact.depth = older != NULL ? older->depth + 1 : 1;
    return arena_copy(builder->arena, &fact, sizeof fact);
}

static bool same_subject(const Fact *a, const Fact *b) {
    return a->left == b->left && a->kind == b->kind && a->what == b->what && a->right == b->right &&
           a->number == b->number && a->era == b->era;
}

static const Fact *find_fact(const Fact *facts, Fact subject) {
    EACH_FACT(fact, facts) {
        if (same_subject(fact, &subject)) {
            return fact;
        }
    }
    return NULL;
}

bool known_small(const Path *path, const Node *node, Range *range) {
    const Fact *fact = node_is_placeless(node)
                           ? NULL
                           : find_fact(path->facts, (Fact){.kind = FACT_RANGE, .left = node});
    if (range != NULL) {
        *range = fact ? fact->range : node->is_small ? node->range : (Range){SMALL_MIN, SMALL_MAX};
    }
    return fact != NULL || node->is_small;
}

Range range_of(const Builder *builder, const Node *small) {
    Range range;
    known_small(builder->path, small, &range);
    return range;
}

// The fact that some test of this kind and number holds of a node.
static const Fact *passed_test(const Path *path, TestKind kind, const Node *node) {
    EACH_FACT(fact, path->facts) {
        if (fact->left == node && fact->kind == FACT_TEST && fact->what == (int32_t)kind &&
            fact->holds && (kind != TEST_HasWord || fact->number == CLOSURE_FUNCTION)) {
            return fact;
        }
    }
    return NULL;
}

Function *known_function(const Builder *builder, const Path *path, const Node *closure) {
    Base base = builder->base;
    if (closure->operation == IR_Virtual && header_kind((Header)closure->number) == KIND_CLOSURE) {
        return function_of_value(base, (Value)closure->inputs[CLOSURE_FUNCTION]->number);
    }
    if (closure->known != NO_VALUE) {
        bool is_closure = object_kind(base, closure->known) == KIND_CLOSURE;
        return is_closure ? closure_function(base, closure->known) : NULL;
    }
    const Fact *fact = passed_test(path, TEST_HasWord, closure);
    return fact != NULL ? function_of_value(base, (Value)fact->right->number) : NULL;
}

static Verdict verdict_of(bool truth) {
    return truth ? ALWAYS : NEVER;
}

static bool is_object(const Node *node) {
    return (node_is_virtual(node) && node->operation != IR_VirtualInteger) ||
           node->known != NO_VALUE || node->operation == IR_New;
}

static bool known_header(const Builder *builder, const Node *node, Header *header) {
    *header =
        node->known != NO_VALUE ? object_header(builder->base, node->known) : (Header)node->number;
    return node->known != NO_VALUE || node->operation == IR_Virtual;
}

static Verdict decide_same(const Path *path, const Node *left, const Node *right) {
    Range a, b;
    bool left_small = known_small(path, left, &a);
    bool right_small = known_small(path, right, &b);
    if (left == right) {
        return ALWAYS;
    }
    if (left_small && right_small) {
        bool are_equal = a.low == a.high && b.low == b.high && a.low == b.low;
        return a.high < b.low || b.high < a.low ? NEVER : are_equal ? ALWAYS : SOMETIMES;
    }
    if (left->known != NO_VALUE && right->known != NO_VALUE) {
        return verdict_of(left->known == right->known);
    }
    return (left_small && is_object(right)) || (right_small && is_object(left)) ? NEVER : SOMETIMES;
}

static Fact test_fact(Test test) {
    return (Fact){.kind = FACT_TEST,
                  .what = (int32_t)test.kind,
                  .number = test.number,
                  .left = test.left,
                  .right = test.right,
                  .holds = !test.negated};
}

static Verdict decide_less(const Path *path, Test test) {
    Range a, b;
    if (!known_small(path, test.left, &a) || !known_small(path, test.right, &b) ||
        (test.kind == TEST_Below && (a.low < 0 || b.low < 0))) {
        return SOMETIMES;
    }
    if (a.high < b.low || a.low >= b.high) {
        return verdict_of(a.high < b.low);
    }
    // On natural numbers the two kinds of test agree, so a loop's test can be its bounds check.
    test.kind = test.kind == TEST_Less ? TEST_Below : TEST_Less;
    const Fact *fact = a.low >= 0 && b.low >= 0 ? find_fact(path->facts, test_fact(test)) : NULL;
    return fact != NULL ? verdict_of(fact->holds) : SOMETIMES;
}

static Verdict decide_raw(TestKind kind, const Node *left, const Node *right) {
    if (left == right) {
        return verdict_of(kind == TEST_RawSame);
    }
    if (right->operation != IR_Constant) {
        return SOMETIMES;
    }
    if (left->operation != IR_Constant) {
        return kind == TEST_RawLess && right->number <= 0 && left->leading_zeros > 0 ? NEVER
                                                                                     : SOMETIMES;
    }
    return verdict_of(kind == TEST_RawSame   ? left->number == right->number
                      : kind == TEST_RawLess ? left->number < right->number
                                             : (uint32_t)left->number < (uint32_t)right->number);
}

static Verdict decide_by_operands(const Builder *builder, const Path *path, Test test) {
    Header header;
    const Fact *fact;
    const Function *function;
    switch (test.kind) {
    case TEST_IsSmall:
        return known_small(path, test.left, NULL) ? ALWAYS
               : is_object(test.left)             ? NEVER
                                                  : SOMETIMES;
    case TEST_Same:
        return decide_same(path, test.left, test.right);
    case TEST_Less:
    case TEST_Below:
        return decide_less(path, test);
    case TEST_RawSame:
    case TEST_RawLess:
    case TEST_RawBelow:
        return decide_raw(test.kind, test.left, test.right);
    case TEST_HasTag:
        if (known_header(builder, test.left, &header)) {
            return verdict_of((int32_t)header_tag(header) == test.number);
        }
        fact = passed_test(path, TEST_HasTag, test.left);
        return fact != NULL ? verdict_of(fact->number == test.number) : SOMETIMES;
    case TEST_HasShape:
        function = known_function(builder, path, test.left);
        return function != NULL ? verdict_of(function->shape == test.number) : SOMETIMES;
    case TEST_HasWord:
        return test.number < 0 && known_header(builder, test.left, &header)
                   ? verdict_of((int32_t)header == test.right->number)
                   : SOMETIMES;
    default:
        return SOMETIMES;
    }
}

Verdict decide(const Builder *builder, const Path *path, Test test) {
    Verdict verdict = decide_by_operands(builder, path, test);
    if (verdict == SOMETIMES) {
        const Fact *fact = find_fact(path->facts, test_fact(test));
        verdict = fact != NULL ? verdict_of(fact->holds) : SOMETIMES;
    }
    return verdict == SOMETIMES ? SOMETIMES : verdict_of((verdict == ALWAYS) != test.negated);
}

static void narrow(Builder *builder, Path *path, const Node *node, int64_t low, int64_t high) {
    Range old;
    bool was_small = known_small(path, node, &old);
    Range range = {(int32_t)MAX(old.low, low), (int32_t)MIN(old.high, high)};
    if (!was_small || range.low > old.low || range.high < old.high) {
        path->facts = add_fact(builder, path->facts,
                               (Fact){.kind = FACT_RANGE, .left = node, .range = range});
    }
}

void assume_range(Builder *builder, const Node *node, int32_t low, int32_t high) {
    narrow(builder, builder->path, node, low, high);
}

static void learn_ranges(Builder *builder, Path *path, Test test) {
    Range a, b;
    bool left_small = known_small(path, test.left, &a);
    bool right_small = known_small(path, test.right, &b);
    if (test.kind == TEST_Less && !test.negated) {
        narrow(builder, path, test.left, SMALL_MIN, (int64_t)b.high - 1);
        narrow(builder, path, test.right, (int64_t)a.low + 1, SMALL_MAX);
    } else if (test.kind == TEST_Less) {
        narrow(builder, path, test.left, b.low, SMALL_MAX);
        narrow(builder, path, test.right, SMALL_MIN, a.high);
    } else if (test.kind == TEST_Below && !test.negated && b.low >= 0) {
        narrow(builder, path, test.left, 0, (int64_t)b.high - 1);
    } else if (test.kind == TEST_Same && right_small && !test.negated) {
        narrow(builder, path, test.left, b.low, b.high);
    } else if (test.kind == TEST_Same && left_small && right_small && b.low == b.high) {
        narrow(builder, path, test.left, a.low + (a.low == b.low), a.high - (a.high == b.low));
    }
}

void learn(Builder *builder, Path *path, Test test) {
    if (test.kind == TEST_IsSmall && !test.negated) {
        narrow(builder, path, test.left, SMALL_MIN, SMALL_MAX);
    } else if (test.left != NULL) {
        if (test.right != NULL) {
            learn_ranges(builder, path, test);
        }
        path->facts = add_fact(builder, path->facts, test_fact(test));
    }
}

static Fact result_fact(const Path *path, Operation operation, const Node *left, const Node *right,
                        int32_t number) {
    bool reads_mutable =
        operation == IR_Load || operation == IR_Element || operation == IR_StringByte;
    int32_t era = operation == IR_New ? 0 : reads_mutable ? path->memory_era : path->call_era;
    return (Fact){.kind = FACT_RESULT,
                  .what = (int32_t)operation,
                  .number = number,
                  .era = era,
                  .left = left,
                  .right = right};
}

Node *recall(const Path *path, Operation operation, const Node *left, const Node *right,
             int32_t number) {
    const Fact *fact = find_fact(path->facts, result_fact(path, operation, left, right, number));
    return fact != NULL ? fact->result : NULL;
}

void remember(Builder *builder, Operation operation, Node *left, Node *right, int32_t number,
              Node *result) {
    Fact fact = result_fact(builder->path, operation, left, right, number);
    fact.result = result;
    builder->path->facts = add_fact(builder, builder->path->facts, fact);
}

Node *compute(Builder *builder, Operation operation, Node *left, Node *right, int32_t number) {
    Node *result = recall(builder->path, operation, left, right, number);
    if (result == NULL) {
        Node *inputs[] = {materialise(builder, left),
                          right != NULL ? materialise(builder, right) : NULL};
        result = append(builder, operation, right != NULL ? 2 : 1, inputs);
        result->number = number;
        remember(builder, operation, left, right, number, result);
    }
    return result;
}

static const Fact *shared_tail(const Fact *first, const Fact *second) {
    while (first != second && first != NULL && second != NULL) {
        if (first->depth >= second->depth) {
            first = first->older;
        } else {
            second = second->older;
        }
    }
    return first == second ? first : NULL;
}

const Fact *common_facts(Builder *builder, const Fact *first, const Fact *second) {
    const Fact *tail = shared_tail(first, second);
    const Fact *common = tail;
    int searched = 0;
    for (const Fact *fact = first; fact != tail && searched < MAX_MERGED;
         fact = fact->older, searched++) {
        const Fact *other = find_fact(second, *fact);
        // Only the newest fact on a subject counts.
        if (other == NULL || find_fact(first, *fact) != fact) {
            continue;
        }
        Fact both = *fact;
        if (fact->kind == FACT_RANGE) {
            both.range = (Range){MIN(fact->range.low, other->range.low),
                                 MAX(fact->range.high, other->range.high)};
        } else if (fact->kind == FACT_TEST ? fact->holds != other->holds
                                           : fact->result != other->result) {
            continue;
        }
        common = add_fact(builder, common, both);
    }
    return common;
}

bool known_real(const Builder *builder, const Node *value) {
    return value->operation == IR_VirtualReal ||
           (value->known != NO_VALUE && object_kind(builder->base, value->known) == KIND_REAL);
}
