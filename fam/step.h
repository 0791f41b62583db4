// Steps are what a loaded function runs. The depth of the stack is known at every instruction, so
// the loader replaces pushes and pops by the frame slots they would use: `GetLocal 1; Int 1; Add`
// is the one step `AddConstant`. The interpreter threads steps, and the JIT compiles them.
//
// The stack grows down, so slots are numbered from the frame pointer by negative numbers:
//
//      0          the return address: the caller's call step, plus one
//     -1 ... -n   the arguments
//     -n - 1      the closure, if the function captures anything
//     ...         locals, trap frames, and the frames of calls being prepared
//
// A result goes where its call's return address was. A trap frame is two slots: the address of the
// enclosing trap frame, and below it the handler (the Trap step plus one, or VAX code).
#ifndef FAM_STEP_H
#define FAM_STEP_H

#include "fam/arithmetic.h"
#include "fam/opcodes.h"
#include "fam/primitives.h"
#include "gc/value.h"
#include "lib/base/text.h"

typedef int32_t Slot;

// The letters that describe a step's operands.
typedef enum {
    ROLE_RESULT = 'd',   // a slot that is written, after every source has been read
    ROLE_SOURCE = 's',   // a slot that is read
    ROLE_RANGE = 'r',    // the first of several slots that are read; the next operand counts them
    ROLE_EITHER = 'e',   // a small integer, or an odd number that encodes a slot
    ROLE_FRAME = 'c',    // the slot where the callee's frame starts, and its result goes
    ROLE_TRAP = 't',     // the first slot of a trap frame
    ROLE_CONSTANT = 'k', // a value that never moves
    ROLE_NUMBER = 'n',
    ROLE_HEADER = 'h',
    ROLE_LABEL = 'l',    // the address of a step
    ROLE_FUNCTION = 'f', // the address of a Function
    ROLE_LITERAL = 'a',  // the address of one of a unit's literals
    ROLE_PRIMITIVE = 'p',
} Role;

// Steps that work on the same kind of thing, and so are compiled alike.
typedef enum {
    FAMILY_CONTROL, // moves, jumps, returns and traps
    FAMILY_OBJECT,
    FAMILY_INTEGER,
    FAMILY_WORD, // on bits, and on integers of a given width
    FAMILY_REAL,
    FAMILY_CONVERT,   // from an integer to a real
    FAMILY_ORDER,     // branches on the order of two integers
    FAMILY_SAME,      // on whether two words are the same
    FAMILY_EQUAL,     // on whether two structures are
    FAMILY_INSPECT,   // on the form of one value
    FAMILY_REAL_TEST, // on two reals
    FAMILY_CASE,
    FAMILY_CALL,
} Family;

// X(name, operand roles, flow, family)
// clang-format off
#define FAM_STEPS(X) \
    X(Move,              "ds",    NEXT,   CONTROL) \
    X(Constant,          "dk",    NEXT,   CONTROL) \
    X(Literal,           "da",    NEXT,   OBJECT) \
    X(Define,            "as",    NEXT,   OBJECT) \
    X(Field,             "dsn",   NEXT,   OBJECT)    /* one that never changes */ \
    X(FieldAt,           "dss",   NEXT,   OBJECT) \
    X(Tag,               "ds",    NEXT,   OBJECT) \
    X(Deref,             "ds",    NEXT,   OBJECT) \
    X(Assign,            "ss",    NEXT,   OBJECT) \
    X(ArrayGet,          "dss",   NEXT,   OBJECT) \
    X(ArraySet,          "sss",   NEXT,   OBJECT) \
    X(StringByte,        "dss",   NEXT,   OBJECT) \
    X(ByteSet,           "sss",   NEXT,   OBJECT) \
    X(Character,         "dsk",   NEXT,   OBJECT)    /* a code's string, given that of 0 */ \
    /* The operands after the header are the new object's fields. */ \
    X(New1,              "dhs",   NEXT,   OBJECT) \
    X(New2,              "dhss",  NEXT,   OBJECT) \
    X(New3,              "dhsss", NEXT,   OBJECT) \
    X(New,               "dhrn",  NEXT,   OBJECT) \
    X(Closure1,          "dhks",  NEXT,   OBJECT) \
    X(Closure2,          "dhkss", NEXT,   OBJECT) \
    X(Closure,           "dhkrn", NEXT,   OBJECT) \
    X(Add,               "dss",   NEXT,   INTEGER) \
    X(AddConstant,       "dsk",   NEXT,   INTEGER) \
    X(Subtract,          "dss",   NEXT,   INTEGER) \
    X(SubtractFrom,      "dks",   NEXT,   INTEGER) \
    X(Multiply,          "dss",   NEXT,   INTEGER) \
    X(MultiplyConstant,  "dsk",   NEXT,   INTEGER) \
    X(Divide,            "dss",   NEXT,   INTEGER) \
    X(DivideConstant,    "dsk",   NEXT,   INTEGER)   /* by a positive number */ \
    X(Modulo,            "dss",   NEXT,   INTEGER) \
    X(ModuloConstant,    "dsk",   NEXT,   INTEGER)   /* likewise */ \
    X(MultiplyAddDivide, "deeee", NEXT,   INTEGER) \
    X(MultiplyAddModulo, "deeee", NEXT,   INTEGER) \
    /* The constant is the width. From ShiftRight to BitXor it may be zero, for any integers. */ \
    X(WordAdd,           "deek",  NEXT,   WORD) \
    X(WordSubtract,      "deek",  NEXT,   WORD) \
    X(WordMultiply,      "deek",  NEXT,   WORD) \
    X(ShiftLeft,         "deek",  NEXT,   WORD) \
    X(ShiftRight,        "deek",  NEXT,   WORD) \
    X(BitAnd,            "deek",  NEXT,   WORD) \
    X(BitOr,             "deek",  NEXT,   WORD) \
    X(BitXor,            "deek",  NEXT,   WORD) \
    X(Narrow,            "dek",   NEXT,   WORD) \
    X(Wrap,              "dek",   NEXT,   WORD) \
    X(SignExtend,        "dek",   NEXT,   WORD) \
    X(RealAdd,           "dss",   NEXT,   REAL) \
    X(RealSubtract,      "dss",   NEXT,   REAL) \
    X(RealMultiply,      "dss",   NEXT,   REAL) \
    X(RealDivide,        "dss",   NEXT,   REAL) \
    X(RealNegate,        "ds",    NEXT,   REAL) \
    X(RealSqrt,          "ds",    NEXT,   REAL) \
    X(RealAbsolute,      "ds",    NEXT,   REAL) \
    X(RealOfInt,         "ds",    NEXT,   CONVERT) \
    X(IfLess,            "lss",   BRANCH, ORDER) \
    X(IfLessEqual,       "lss",   BRANCH, ORDER) \
    X(IfLessConstant,    "lsk",   BRANCH, ORDER) \
    X(IfGreaterConstant, "lsk",   BRANCH, ORDER) \
    X(IfSame,            "lss",   BRANCH, SAME) \
    X(UnlessSame,        "lss",   BRANCH, SAME) \
    X(IfConstant,        "lsk",   BRANCH, SAME) \
    X(UnlessConstant,    "lsk",   BRANCH, SAME) \
    X(IfEqual,           "lss",   BRANCH, EQUAL) \
    X(UnlessEqual,       "lss",   BRANCH, EQUAL) \
    X(IfSmall,           "ls",    BRANCH, INSPECT) \
    X(UnlessSmall,       "ls",    BRANCH, INSPECT) \
    X(IfTag,             "lsn",   BRANCH, INSPECT) \
    X(UnlessTag,         "lsn",   BRANCH, INSPECT) \
    /* These jump if the comparison's truth is the last operand. */ \
    X(IfRealEqual,       "lssn",  BRANCH, REAL_TEST) \
    X(IfRealLess,        "lssn",  BRANCH, REAL_TEST) \
    X(IfRealLessEqual,   "lssn",  BRANCH, REAL_TEST) \
    X(IfShape,           "lsn",   BRANCH, INSPECT)   /* the closure has this worker shape */ \
    X(Case,              "sn",    CASE,   CASE)      /* followed by its Jumps */ \
    X(CaseTag,           "sn",    CASE,   CASE) \
    X(Jump,              "l",     JUMP,   CONTROL)   /* forwards */ \
    X(Loop,              "lfn",   JUMP,   CONTROL)   /* backwards; counts its own heat */ \
    /* The collector keeps its notes on a call in the fifth operand. */ \
    X(Call,              "crnf",  NEXT,   CALL) \
    X(Apply,             "css",   NEXT,   CALL)      /* closure, argument */ \
    X(ApplyWorker,       "crns",  NEXT,   CALL)      /* arguments, closure */ \
    X(TailCall,          "rnf",   LEAVE,  CALL) \
    X(TailApply,         "ss",    LEAVE,  CALL) \
    X(TailApplyWorker,   "rn",    LEAVE,  CALL)      /* the closure ends the range */ \
    X(Return,            "s",     LEAVE,  CONTROL) \
    X(Primitive,         "dprn",  NEXT,   CALL) \
    X(Trap,              "lt",    BRANCH, CONTROL) \
    X(Untrap,            "t",     NEXT,   CONTROL) \
    X(FailWith,          "ss",    LEAVE,  CONTROL) \
    /* The machine's own steps, which no function contains. */ \
    X(Unwind,            "",      LEAVE,  CONTROL)   /* to the pending exception's handler */ \
    X(ResumeNative,      "",      LEAVE,  CONTROL)   /* returns slot 0 to VAX code */ \
    X(PassBarrier,       "",      LEAVE,  CONTROL)   /* returns slot 0 past the barrier */ \
    X(Underflow,         "",      LEAVE,  CONTROL)   /* see fam/continuations.h */ \
    X(Halt,              "s",     LEAVE,  CONTROL)   /* returns to C */
// clang-format on

typedef enum {
#define X(name, ...) STEP_##name,
    FAM_STEPS(X)
#undef X
        STEP_KIND_COUNT
} StepKind;

typedef struct {
    const char *name;
    const char *roles;
    Flow flow;
    Family family;
} StepInfo;

extern const StepInfo step_info[STEP_KIND_COUNT];

typedef enum {
    NEEDS_FAST_CASE,
    NEEDS_64_BITS,  // bignums, but none larger
    NEEDS_UNSIGNED, // natural numbers under 2^64
    NEEDS_GENERAL_CASE,
} Generality;

// Instructions that differ only at the edges share their steps, and so their superinstructions.
// The rules say which of them a step stands for.
typedef enum {
    RULES_PLAIN,    // fails with "div", "sub" or "update"; division truncates
    RULES_STANDARD, // fails with "Div" or "Subscript" instead; arrays start at 0
    RULES_FLOOR,    // and division floors
    RULES_INT,      // and what does not fit 63 bits fails with "Overflow"
    RULES_COUNT,
} StepRules;

enum { MAX_STEP_OPERANDS = 5 };

typedef struct {
    const void *handler; // the interpreter's code for this step, or for it and those after it
    unsigned kind : 7;
    unsigned slots_used : 21; // no slot beyond minus this holds anything
    unsigned generality : 2;  // the most that it has needed
    unsigned rules : 2;
    union {
        struct {
            int32_t a, b, c, d, e;
        };
        int32_t operands[MAX_STEP_OPERANDS];
    };
} Step;

_Static_assert(STEP_KIND_COUNT <= 1 << 7, "a step's kind must fit its field");

// Where the interpreter is, or is to go on.
typedef struct {
    Step *step;
    Value *frame;
} Cursor;

static inline int32_t either_slot(Slot slot) {
    return slot * 2 + 1;
}

static inline bool either_is_slot(int32_t operand) {
    return operand & 1;
}

static inline Slot slot_of_either(int32_t operand) {
    return operand >> 1;
}

// The value of a source, constant or either.
static inline Value operand_value(const Value *frame, Role role, int32_t operand) {
    if (role == ROLE_EITHER && either_is_slot(operand)) {
        return frame[slot_of_either(operand)];
    }
    return role == ROLE_SOURCE ? frame[operand] : (Value)operand;
}

// What general_primitive gives under the plain rules. It says what kind of work a step does.
static inline PrimitiveId plain_primitive(StepKind kind) {
    // clang-format off
    switch (kind) {
    case STEP_Add:      case STEP_AddConstant:       return PRIMITIVE_add;
    case STEP_Subtract: case STEP_SubtractFrom:      return PRIMITIVE_subtract;
    case STEP_Multiply: case STEP_MultiplyConstant:  return PRIMITIVE_multiply;
    case STEP_Divide:   case STEP_DivideConstant:    return PRIMITIVE_divide;
    case STEP_Modulo:   case STEP_ModuloConstant:    return PRIMITIVE_modulo;
    case STEP_IfEqual:  case STEP_UnlessEqual:       return PRIMITIVE_equal;
    case STEP_IfLess:   case STEP_IfLessConstant:
    case STEP_IfLessEqual: case STEP_IfGreaterConstant: return PRIMITIVE_compare;
    case STEP_MultiplyAddDivide: return PRIMITIVE_multiply_add_divide;
    case STEP_MultiplyAddModulo: return PRIMITIVE_multiply_add_modulo;
    case STEP_ArrayGet:          return PRIMITIVE_array_get;
    case STEP_ArraySet:          return PRIMITIVE_array_set;
    case STEP_RealOfInt:         return PRIMITIVE_real_of_int;
    case STEP_WordAdd:           return PRIMITIVE_word_add;
    case STEP_WordSubtract:      return PRIMITIVE_word_subtract;
    case STEP_WordMultiply:      return PRIMITIVE_word_multiply;
    case STEP_ShiftLeft:         return PRIMITIVE_shift_left;
    case STEP_ShiftRight:        return PRIMITIVE_shift_right;
    case STEP_BitAnd:            return PRIMITIVE_bit_and;
    case STEP_BitOr:             return PRIMITIVE_bit_or;
    case STEP_BitXor:            return PRIMITIVE_bit_xor;
    case STEP_Narrow:            return PRIMITIVE_narrow;
    case STEP_Wrap:              return PRIMITIVE_wrap;
    case STEP_SignExtend:        return PRIMITIVE_sign_extend;
    default:                     return PRIMITIVE_COUNT;
    }
    // clang-format on
}

// The primitive that does the work of a step whose fast case fails, on the step's own operands; or
// PRIMITIVE_COUNT.
PrimitiveId general_primitive(const Step *step);

// For a step that indexes from 0, which has no general case but to fail; otherwise NULL.
const char *index_failure(const Step *step);

// Notes in operands that have no role: of a FailWith or Trap, and of a FailWith.
enum { OPERAND_IS_FAMILIAR = 2, OPERAND_RERAISES = 3 };

static inline bool step_reraises(const Step *step) {
    return step->kind == STEP_FailWith && step->operands[OPERAND_RERAISES];
}

// Such a step serves as a return address too, so no slot beyond its result may be live after it.
static inline bool step_captures(const Step *step) {
    return step->kind == STEP_Primitive && step->b == PRIMITIVE_continuation_capture;
}

static inline bool step_divides(const Step *step) {
    return step->kind >= STEP_Divide && step->kind <= STEP_MultiplyAddModulo;
}

static inline bool step_floors(const Step *step) {
    return step->rules >= RULES_FLOOR;
}

static inline Division step_division(const Step *step, bool wants_quotient) {
    if (step_floors(step)) {
        return wants_quotient ? FLOOR_QUOTIENT : FLOOR_REMAINDER;
    }
    return wants_quotient ? QUOTIENT : REMAINDER;
}

// Whether a step of FAMILY_WORD has one operand, besides the width.
static inline bool step_converts(const Step *step) {
    return step->kind >= STEP_Narrow;
}

static inline int step_width(const Step *step) {
    return small_number((Value)(step_converts(step) ? step->c : step->d));
}

// The JIT compiles a step for the most that it has needed.
static inline void note_need(Step *step, Generality generality) {
    if (step->generality < generality) {
        step->generality = generality;
    }
}

// Whether a step of FAMILY_ORDER jumps, given its two numbers.
static inline bool order_jumps(StepKind kind, int64_t left, int64_t right) {
    return kind == STEP_IfLessEqual         ? left <= right
           : kind == STEP_IfGreaterConstant ? left > right
                                            : left < right;
}

// A step as a word on the stack, which keeps its function alive.
static inline Value step_value(Base base, const Step *step) {
    return object_at(address_of(base, step));
}

static inline Step *step_of_value(Base base, Value value) {
    return (Step *)(base + value - 1);
}

// Calls `visit` for each slot that the step reads.
void step_each_source(const Step *step, void (*visit)(void *context, Slot slot), void *context);
bool step_reads(const Step *step, Slot slot);

static inline Role step_first_role(const Step *step) {
    return (Role)step_info[step->kind].roles[0];
}

static inline Family step_family(const Step *step) {
    return step_info[step->kind].family;
}

// Appends the step as assembly text. Labels are shown as distances from `first`, in steps.
void step_format(Text *text, Base base, const Step *step, const Step *first);

#endif
