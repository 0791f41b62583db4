// The form in which a region is optimised: a graph of blocks in static single assignment.
//
// A node's result is a tagged word, a raw one (half of a 64-bit integer) or an unboxed real. Where
// compiled code cannot go on, it exits to the interpreter, and a snapshot says how to rebuild the
// interpreter's frames. Collections, stack growth and interrupts all happen that way, so compiled
// code never describes its registers to the collector.
#ifndef JIT_IR_IR_H
#define JIT_IR_IR_H

#include "jit/trace/profile.h"

typedef enum { GIVES_NOTHING, GIVES_WORD, GIVES_RAW, GIVES_REAL } ResultClass;

// X(name, result). A node that gives nothing is there for its effect; any other is dropped if
// unused.
// clang-format off
#define IR_OPERATIONS(X) \
    /* These stand in no block, and take no register. */ \
    X(Constant,     WORD)    /* `number` */ \
    X(Literal,      WORD)    /* the contents of address `number` */ \
    X(Virtual,      WORD)    /* an object not yet allocated: header `number`, and its fields */ \
    X(VirtualInteger, WORD)  /* likewise, of low and high halves; natural if `number` */ \
    X(VirtualReal,  WORD)    /* likewise, of a real */ \
    \
    X(Parameter,    WORD)    /* arrives as argument or result `number` */ \
    X(Phi,          WORD) \
    X(RawPhi,       RAW) \
    X(RealPhi,      REAL) \
    X(Field,        WORD)    /* object; field `number` */ \
    X(FieldAt,      WORD) \
    X(Tag,          WORD) \
    X(Load,         WORD)    /* a ref's contents */ \
    X(Store,        NOTHING) /* ref, value; a snapshot if it needs the write barrier */ \
    X(Element,      WORD)    /* array, index; `number` if its origin is known to be 0 */ \
    X(SetElement,   NOTHING) /* array, index, value; likewise */ \
    X(StringByte,   WORD) \
    X(SetByte,      NOTHING) /* bytes, index, raw word */ \
    X(Character,    WORD)    /* the string of a code, from the table at `number` */ \
    X(New,          WORD) \
    X(NewReal,      WORD) \
    /* On small integers. With a snapshot, they exit if the result is not one. */ \
    X(Add,          WORD) \
    X(Subtract,     WORD) \
    X(Multiply,     WORD) \
    X(ShiftRight,   WORD)    /* by `number` bits */ \
    X(And,          WORD) \
    X(Or,           WORD) \
    X(Xor,          WORD) \
    /* These truncate; or if `number` is set they floor, and the divisor is positive. */ \
    X(Divide,       WORD) \
    X(Modulo,       WORD) \
    X(MultiplyAddDivide, WORD) \
    X(MultiplyAddModulo, WORD) \
    /* On raw words, modulo 2^32. A shift is by `number` bits. */ \
    X(RawAdd,       RAW) \
    X(RawSubtract,  RAW) \
    X(RawMultiply,  RAW) \
    X(RawAnd,       RAW) \
    X(RawOr,        RAW) \
    X(RawXor,       RAW) \
    X(RawShift,     RAW)     /* right, keeping the sign */ \
    X(RawShiftUnsigned, RAW) \
    X(RawShiftLeft, RAW) \
    X(RawRotate,    RAW)     /* left */ \
    /* On the halves of 64-bit integers. With a snapshot, they exit if the result does not fit. */ \
    X(UnboxInteger, RAW)     /* `number` is an Unboxing */ \
    X(UnboxWord,    RAW)     /* of a natural number of at most `number` bits */ \
    X(NewInteger,   WORD)    /* small, or else a bignum */ \
    X(Retag,        WORD) \
    X(High,         RAW)     /* the other half of the node just before it */ \
    X(WideShift,    RAW)     /* low, high, count: left, or if that is negative right */ \
    X(WideAdd,      RAW) \
    X(WideSubtract, RAW) \
    X(WideMultiply, RAW)     /* word, word, and the first one's high half if it has one */ \
    X(WideQuotient, RAW)     /* low, high, word */ \
    X(WideRemainder, RAW) \
    X(Unbox,        REAL) \
    X(RealAdd,      REAL) \
    X(RealSubtract, REAL) \
    X(RealMultiply, REAL) \
    X(RealDivide,   REAL) \
    X(RealNegate,   REAL) \
    X(RealSqrt,     REAL) \
    X(RealAbsolute, REAL) \
    X(RealOfInt,    REAL) \
    X(Guard,        NOTHING) /* exits unless its test holds */ \
    \
    /* Each block ends with one of these. */ \
    X(Jump,         NOTHING) \
    X(Branch,       NOTHING) /* to the first successor if its test holds */ \
    X(Switch,       NOTHING) /* on a value; the last successor is the default */ \
    X(SwitchTag,    NOTHING) \
    /* Calls go on to their first successor, or raise to their second if they have one. Without */ \
    /* any they are tail calls. A closure is the last argument. */ \
    X(Call,         NOTHING) /* `callee` */ \
    X(CallClosure,  NOTHING) \
    X(CallWorker,   NOTHING) \
    X(CallPrimitive, NOTHING) /* `number` */ \
    X(Return,       NOTHING) \
    X(Raise,        NOTHING) \
    X(Exit,         NOTHING)

#define IR_TESTS(X) \
    X(Less) \
    X(Below)          /* unsigned */ \
    X(Same) \
    X(RawLess) \
    X(RawBelow) \
    X(RawSame) \
    X(IsSmall) \
    X(HasTag)         /* `number` */ \
    X(HasWord)        /* field `number` (-1 is the header) is the constant on the right */ \
    X(SameWord)       /* field `number` of both objects */ \
    X(HasShape)       /* `number` */ \
    X(InBounds)       /* array, small index */ \
    X(AddFits) \
    X(SubtractFits) \
    X(MultiplyFits) \
    X(RealEqual) \
    X(RealLess) \
    X(RealLessEqual) \
    X(HeapHasRoom) \
    X(StackHasRoom)   /* and no interrupt is waiting */

typedef enum {
#define X(name, result) IR_##name,
    IR_OPERATIONS(X)
#undef X
} Operation;

typedef enum {
#define X(name) TEST_##name,
    IR_TESTS(X)
#undef X
} TestKind;
// clang-format on

// Why code exits, which decides what is learnt if it does so often.
typedef enum {
    EXIT_ROUTINE,     // for a service that the interpreter gives
    EXIT_UNRECORDED,  // at a step that had never run
    EXIT_SPECULATION, // the step's fast case does not apply
    EXIT_CALLEE,      // a closure is of another function
    EXIT_HOISTED,     // an integer that a loop uses is not small
    EXIT_REASON_COUNT
} ExitReason;

// Which integers UnboxInteger takes: those of 64 bits with a sign, or without, or any modulo 2^64.
typedef enum { UNBOX_SIGNED, UNBOX_NATURAL, UNBOX_WRAPPED } Unboxing;

enum { RAW_BITS = 32 };

typedef struct Node Node;
typedef struct Block Block;

typedef struct {
    int32_t low, high;
} Range;

// Places in the rebuilt frames are distances, in words, from the outermost one.
typedef struct {
    int32_t distance;
    Node *value;
} SnapshotEntry;

typedef struct {
    Site *site;            // where the interpreter goes on
    int32_t frame;         // of that step
    Generality generality; // that the step was built for
    VECTOR(SnapshotEntry) entries;
    VECTOR(int32_t) traps; // the links of trap frames, innermost first
} Snapshot;

struct Node {
    Operation operation;
    int32_t id;
    int32_t number;
    int32_t input_count;
    Node **inputs;

    TestKind test;
    bool negated;
    ExitReason reason;
    Snapshot *snapshot;
    Profile *callee;
    const Site *site;           // that it came from
    VECTOR(const Step *) steps; // of a call or raise: as in NativeFrame

    // What holds of the result wherever it is used.
    bool is_small;
    Range range;       // if it is small
    int leading_zeros; // at least, if it is raw
    Value known;       // the object itself, as it lies during compilation; or NO_VALUE
    int32_t tree_size; // of a Virtual, with those inside it

    bool has_unfamiliar_handler; // of a call: see fam/backtrace.h

    Node *high; // its High node
    Node *replacement;
    bool is_needed;
};

typedef VECTOR(Node *) Nodes;
typedef VECTOR(Block *) Blocks;

struct Block {
    int32_t id;
    double frequency; // runs for each entry to the region, as estimated
    bool is_loop_head;
    Nodes phis; // with an input for each predecessor
    Nodes nodes;
    Node *end;
    Blocks predecessors; // a block with several is reached only by Jumps; a loop's entry is first
    Blocks successors;
    Bitset live_in, live_out; // of node ids; see jit/ir/liveness.h
};

typedef struct {
    Arena arena;
    Base base;
    Nodes nodes;                // by id
    Blocks blocks;              // each after its predecessors, but for those that loop back
    VECTOR(Profile *) profiles; // whose functions it depends on
    VECTOR(Slot) parameters;    // the slots that it takes from the interpreter's frame
} Graph;

Node *graph_add_node(Graph *graph, Operation operation, int32_t input_count, Node *const *inputs);
Block *graph_add_block(Graph *graph, double frequency);
void graph_link(Graph *graph, Block *from, Block *to);
// Appends a listing, for --dump=ir.
void graph_format(Text *text, const Graph *graph);

ResultClass node_result(const Node *node);

static inline bool node_is_virtual(const Node *node) {
    return node->operation >= IR_Virtual && node->operation <= IR_VirtualReal;
}

static inline bool node_is_placeless(const Node *node) {
    return node->operation <= IR_VirtualReal;
}

static inline bool node_is_call(const Node *node) {
    return node->operation >= IR_Call && node->operation <= IR_CallPrimitive;
}

static inline uint32_t site_index(const Site *site) {
    return (uint32_t)(site - site->profile->sites);
}

#endif
