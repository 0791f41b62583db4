// The graph builder, shared by the files of this folder that it is made of.
//
// The builder interprets steps abstractly, on slots that hold nodes, and optimises as it goes.
// Steps jump only forwards except at loops, so visiting them in order reaches each after all the
// paths to it: those wait at the step, and are merged there. An inlined call is the same walk over
// the callee, whose returns and exceptions join the paths that wait in its callers. A trap
// therefore costs nothing unless a real call is made inside it.
#ifndef JIT_IR_BUILDER_H
#define JIT_IR_BUILDER_H

#include "jit/ir/build.h"
#include "jit/trace/flow.h"

typedef struct Activation Activation;
typedef struct Fact Fact;

// One path through the region, as far as it has been built.
typedef struct {
    Activation *activation;
    uint32_t index; // of the step that comes next
    Block *block;   // not yet ended
    double frequency;
    Node **values; // by distance from the outermost frame
    int32_t value_count;
    Snapshot *snapshot; // for this step, once one is needed

    const Fact *facts;
    // Facts of an earlier era no longer apply. A store starts a new era for memory, and a call for
    // loads too, as loading again is cheaper than saving across it.
    int32_t memory_era, call_era;
    int32_t heap_credit; // bytes that may be allocated without another check
    bool has_polled;     // for stack and interrupts, since entry or the loop's head
} Path;

typedef VECTOR(Path *) Paths;

// Where the steps of a loop disagree, the later one counts.
typedef enum {
    HOLDS_ANYTHING,
    HOLDS_SMALL,
    HOLDS_WIDE,    // a signed integer of 64 bits
    HOLDS_NATURAL, // an unsigned one
    HOLDS_32_BITS, // likewise
    HOLDS_REAL,
} SlotUse;

typedef struct {
    int32_t distance;
    SlotUse use;
    Node *inside;  // its value at the head
    Node *phis[2]; // the second is for the high half of a wide integer
    Nodes inputs[2];
} LoopVariable;

typedef struct {
    Block *head;
    Bitset body;
    Path *entry;        // still open for allocations that the loop would repeat
    int32_t first_node; // made inside it
    VECTOR(LoopVariable) variables;
} Loop;

// The anchor's function, or an inlined one.
struct Activation {
    Profile *profile;
    const Step *steps;
    int32_t frame;       // its distance from the outermost
    Activation *caller;  // that it returns to; NULL if it returns from the region
    uint32_t call_index; // in the caller
    Activation *inliner; // whose call or tail call this is
    Paths *waiting;      // at each step
    VECTOR(Loop *) loops;
};

typedef struct {
    Graph *graph;
    Arena *arena;
    Base base;
    Recorder *recorder;
    Coverage coverage;
    Table constants;
    int32_t eras;
    uint32_t inlined_steps;

    Path *path; // NULL when the last one has ended or is waiting
    // While a step is built cautiously, the paths on which its fast case does not apply.
    bool is_cautious;
    Paths slow_paths;
} Builder;

typedef struct {
    TestKind kind;
    bool negated;
    Node *left, *right;
    int32_t number;
} Test;

typedef struct {
    Node *low, *high;
} WideValue;

typedef struct {
    int64_t low, high;
} WideRange;

typedef enum { NEVER, ALWAYS, SOMETIMES } Verdict;

// How often a step that has failed before is taken to fail again.
static const double failure_probability = 0.1;

#define INPUTS(...)                                                           \
    (int32_t)(sizeof((Node *[]){__VA_ARGS__}) / sizeof(Node *)), (Node *[]) { \
        __VA_ARGS__                                                           \
    }

// build.c: the walk over steps
Activation *activate(Builder *builder, Profile *profile, int32_t frame);
void build_activation(Builder *builder, Activation *activation);
// Sends the current path on to a step of its activation.
void go_to(Builder *builder, uint32_t index);
// Ends the current step, with its result if it has one.
void finish_step(Builder *builder, Node *result);
void return_value(Builder *builder, Node *value);
void depend_on(Builder *builder, Profile *profile);

// paths.c
Node *constant(Builder *builder, Value value);
Node *append(Builder *builder, Operation operation, int32_t input_count, Node *const *inputs);
Node *end_block(Builder *builder, Operation operation, int32_t input_count, Node *const *inputs);
Path *copy_path(Builder *builder, const Path *path);
// A copy of the path, in a new successor of its block.
Path *branch_off(Builder *builder, const Path *path, double probability);
bool is_live(const Builder *builder, const Path *path, int32_t distance);
Snapshot *take_snapshot(Builder *builder);
void exit_region(Builder *builder, ExitReason reason);
// Returns the path on which the test holds, and leaves the other current. Either may be NULL.
Path *split(Builder *builder, Test test, double probability);
// These return false if the test never holds, and the current path has ended.
bool guard(Builder *builder, Test test, ExitReason reason);
bool require(Builder *builder, Test test); // for the fast case of a step
// A guard that lets the path go on, as dead code, even if the test never holds.
void insist(Builder *builder, Test test, ExitReason reason);
// Gives a node the exit that it takes if its result does not fit.
Node *exiting(Builder *builder, Node *node, ExitReason reason);
void poll_for_interrupt(Builder *builder);

// merge.c
Path *merge_paths(Builder *builder, Paths *paths);
Node *add_phi(Builder *builder, Block *block, Operation operation, int32_t count, Node **inputs);
// Ends the current path's block.
void jump_to_block(Builder *builder, Block *block);

// loops.c
void open_loop(Builder *builder);
void close_loop(Builder *builder, uint32_t head);

// facts.c
Verdict decide(const Builder *builder, const Path *path, Test test);
void learn(Builder *builder, Path *path, Test test);
// Notes what the machine guarantees of a length or a word.
void assume_range(Builder *builder, const Node *node, int32_t low, int32_t high);
bool known_small(const Path *path, const Node *node, Range *range);
Range range_of(const Builder *builder, const Node *small);
bool known_real(const Builder *builder, const Node *value);
Function *known_function(const Builder *builder, const Path *path, const Node *closure);
// The result of an operation that this path has already done, or NULL.
Node *recall(const Path *path, Operation operation, const Node *left, const Node *right,
             int32_t number);
void remember(Builder *builder, Operation operation, Node *left, Node *right, int32_t number,
              Node *result);
// Appends the operation, unless the path has already done it.
Node *compute(Builder *builder, Operation operation, Node *left, Node *right, int32_t number);
const Fact *common_facts(Builder *builder, const Fact *first, const Fact *second);

// objects.c
Node *field(Builder *builder, Node *object, int32_t number);
Node *virtual_object(Builder *builder, Header header, int32_t count, Node *const *fields);
Node *box_real(Builder *builder, Node *real);
Node *unbox_real(Builder *builder, Node *boxed);
// The value as something that a register can hold, allocating it if it is virtual.
Node *materialise(Builder *builder, Node *value);
Node *allocation_of(const Path *path, const Node *value);
// Stores an even number in one of the machine's Registers.
void set_register(Builder *builder, Address address, Value number);
void build_object_step(Builder *builder, const Step *step);

// arithmetic.c
// Adds, subtracts or multiplies small integers. NULL if the path has ended.
Node *build_checked(Builder *builder, Operation operation, Node *left, Node *right);
// As compute, for an operation whose result is small and in this range.
Node *compute_small(Builder *builder, Operation operation, Node *left, Node *right, int32_t number,
                    WideRange range);
Node *shifted_right(Builder *builder, Node *small, int bits);
Node *low_bits_of(Builder *builder, Node *small, int bits);
void build_integer_step(Builder *builder, const Step *step);
void build_real_step(Builder *builder, const Step *step);

// raw.c. The shifts take any count up to MAX_WIDTH; the combinations any operation but a shift.
Node *raw_constant(Builder *builder, uint32_t bits);
Node *untag(Builder *builder, Node *small);
Node *raw_shift_left(Builder *builder, Node *word, int bits);
Node *raw_shift_right(Builder *builder, Node *word, int bits, bool is_signed);
Node *raw_sign(Builder *builder, Node *word); // -1 or 0
Node *raw_combine(Builder *builder, WordOperation operation, Node *left, Node *right);
WideValue wide_constant(Builder *builder, uint64_t bits);
bool is_wide_constant(WideValue wide, uint64_t *bits);
WideValue sign_extended(Builder *builder, Node *low);
WideValue zero_extended(Builder *builder, Node *low);
// For a node that gives both halves, and has just been appended or recalled.
WideValue with_high(Builder *builder, Node *low);
WideValue wide_shift_left(Builder *builder, WideValue wide, int bits);
WideValue wide_shift_right(Builder *builder, WideValue wide, int bits, bool is_signed);
WideValue wide_combine(Builder *builder, WordOperation operation, WideValue left, WideValue right);
WideValue wide_wrap(Builder *builder, WideValue wide, int width);
WideValue wide_extend_sign(Builder *builder, WideValue wide, int width);

// halves.c
Node *box_wide(Builder *builder, WideValue wide, bool is_natural);
// The same, or a small integer if it is sure to be one.
Node *wide_result(Builder *builder, WideValue wide, bool is_natural);
WideValue unbox_integer(Builder *builder, Node *value, Unboxing how, ExitReason reason);
WideValue unbox_word(Builder *builder, Node *value, int width);
// Whether unboxing it as signed, or as natural, needs no exit.
bool is_plainly_wide(const Builder *builder, const Path *path, const Node *value);
bool is_plainly_natural(const Builder *builder, const Path *path, const Node *value);
void insist_natural(Builder *builder, Node *word, ExitReason reason);
// Whether a signed integer is sure to fit its low half.
bool is_word(WideValue wide);
Node *require_word(Builder *builder, WideValue wide);
// The integer as a small one, for the fast case of a step; NULL if the path has ended.
Node *require_small(Builder *builder, Node *value);

// wide.c
Node *build_wide_case(Builder *builder, const Step *step);
Test wide_less_test(Builder *builder, WideValue left, WideValue right);

// words.c
void build_word_step(Builder *builder, const Step *step);
// Operand 0 is the result.
SlotUse word_operand_use(const Step *step, Generality generality, int index);

// branches.c
// False if the step is not a branch with a plain test.
bool branch_test(Builder *builder, const Step *step, Test *test);
void build_order_step(Builder *builder, const Step *step);
void build_equality_step(Builder *builder, const Step *step);
void build_inspection_step(Builder *builder, const Step *step);
void build_real_test_step(Builder *builder, const Step *step);
void build_case_step(Builder *builder, const Step *step);
// The case that a Case step must take, or -1.
int32_t decide_case(Builder *builder, const Step *step);

// calls.c
void build_call_step(Builder *builder, const Step *step);
// Assumes a closure's function if only one has been seen here. False if the path has ended.
bool assume_sole_callee(Builder *builder, Node *closure);
// Calls a primitive, and leaves the path after it current. Returns the result.
Node *call_primitive(Builder *builder, PrimitiveId primitive, Node *const *arguments);
// Starts a step that has a fast case.
void begin_fast_case(Builder *builder, bool cautious);
// Makes the current path a slow one.
void skip_fast_case(Builder *builder);
// Makes the step's slow paths current, and returns its general primitive's result there; or NULL
// if it has no slow paths.
Node *call_general_case(Builder *builder, const Step *step);
// Finishes the fast path, if that has not ended, and then the slow ones.
void finish_both_cases(Builder *builder, const Step *step, Node *fast_result);
void raise_exception(Builder *builder, Node *identity, Node *value);
// Raises a plain failure on a path, which may be NULL or the current one.
void fail_on(Builder *builder, Path *path, const char *reason);

static inline Site *current_site(const Builder *builder) {
    return &builder->path->activation->profile->sites[builder->path->index];
}

static inline const Step *current_step(const Builder *builder) {
    return &builder->path->activation->steps[builder->path->index];
}

// The largest integers that a step must be ready for.
static inline Generality generality_of(const Step *step, const Site *site) {
    return (Generality)MIN(MAX(step->generality, site->caution), NEEDS_GENERAL_CASE);
}

static inline Generality current_generality(const Builder *builder) {
    return generality_of(current_step(builder), current_site(builder));
}

static inline uint32_t target_index(const Builder *builder, int32_t label) {
    return label_index(builder->path->activation->profile->function, label);
}

static inline Node *value_at(Builder *builder, const Path *path, int32_t distance) {
    // A slot can be live on one path to a step and unwritten on another, which does not read it.
    Node *value = path->values[distance];
    return value != NULL ? value : constant(builder, VALUE_UNIT);
}

static inline Node *slot_value(Builder *builder, Slot slot) {
    return value_at(builder, builder->path, builder->path->activation->frame - slot);
}

static inline void set_slot(Builder *builder, Slot slot, Node *value) {
    builder->path->values[builder->path->activation->frame - slot] = value;
}

// A source, constant or either.
static inline Node *operand_node(Builder *builder, const Step *step, int index) {
    Role role = (Role)step_info[step->kind].roles[index];
    int32_t operand = step->operands[index];
    if (role == ROLE_EITHER && either_is_slot(operand)) {
        return slot_value(builder, slot_of_either(operand));
    }
    return role == ROLE_SOURCE ? slot_value(builder, operand) : constant(builder, (Value)operand);
}

static inline Test test_of(TestKind kind, Node *left, Node *right) {
    return (Test){kind, false, left, right, 0};
}

static inline Test test_with(TestKind kind, Node *left, int32_t number) {
    return (Test){kind, false, left, NULL, number};
}

static inline Test test_not(Test test) {
    test.negated = !test.negated;
    return test;
}

static inline Test is_small_test(Node *value) {
    return test_of(TEST_IsSmall, value, NULL);
}

static inline Node *number_node(Builder *builder, int64_t number) {
    return constant(builder, small_value((int32_t)number));
}

static inline Test is_natural_test(Builder *builder, Node *small) {
    return test_not(test_of(TEST_Less, small, number_node(builder, 0)));
}

static inline bool range_is_small(WideRange range) {
    return fits_small(range.low) && fits_small(range.high);
}

static inline void set_range(Node *node, int64_t low, int64_t high) {
    node->is_small = true;
    node->range = (Range){(int32_t)MAX(low, SMALL_MIN), (int32_t)MIN(high, SMALL_MAX)};
}

#endif
