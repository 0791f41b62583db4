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

// X(name, operand roles, flow)
// clang-format off
#define FAM_STEPS(X) \
    X(Move,             "ds",    NEXT) \
    X(Constant,         "dk",    NEXT) \
    X(Literal,          "da",    NEXT) \
    X(Define,           "as",    NEXT) \
    X(Field,            "dsn",   NEXT) /* one that never changes */ \
    X(FieldAt,          "dss",   NEXT) \
    X(Tag,              "ds",    NEXT) \
    X(Deref,            "ds",    NEXT) \
    X(Assign,           "ss",    NEXT) \
    X(ArrayGet,         "dss",   NEXT) \
    X(ArraySet,         "sss",   NEXT) \
    X(StringByte,       "dss",   NEXT) \
    X(Character,        "dsk",   NEXT) /* the string of a code, given that of code 0 */ \
    /* The operands after the header are the new object's fields. */ \
    X(New1,             "dhs",   NEXT) \
    X(New2,             "dhss",  NEXT) \
    X(New3,             "dhsss", NEXT) \
    X(New,              "dhrn",  NEXT) \
    X(Closure1,         "dhks",  NEXT) \
    X(Closure2,         "dhkss", NEXT) \
    X(Closure,          "dhkrn", NEXT) \
    X(Add,              "dss",   NEXT) \
    X(AddConstant,      "dsk",   NEXT) \
    X(Subtract,         "dss",   NEXT) \
    X(SubtractFrom,     "dks",   NEXT) \
    X(Multiply,         "dss",   NEXT) \
    X(MultiplyConstant, "dsk",   NEXT) \
    X(Divide,           "dss",   NEXT) \
    X(DivideConstant,   "dsk",   NEXT) /* by a positive number */ \
    X(Modulo,           "dss",   NEXT) \
    X(ModuloConstant,   "dsk",   NEXT) /* likewise */ \
    X(MultiplyAddDivide, "deeee", NEXT) \
    X(MultiplyAddModulo, "deeee", NEXT) \
    X(RealAdd,          "dss",   NEXT) \
    X(RealSubtract,     "dss",   NEXT) \
    X(RealMultiply,     "dss",   NEXT) \
    X(RealDivide,       "dss",   NEXT) \
    X(RealNegate,       "ds",    NEXT) \
    X(RealSqrt,         "ds",    NEXT) \
    X(RealOfInt,        "ds",    NEXT) \
    X(IfLess,           "lss",   BRANCH) \
    X(IfLessEqual,      "lss",   BRANCH) \
    X(IfLessConstant,   "lsk",   BRANCH) \
    X(IfGreaterConstant, "lsk",  BRANCH) \
    X(IfSame,           "lss",   BRANCH) \
    X(UnlessSame,       "lss",   BRANCH) \
    X(IfConstant,       "lsk",   BRANCH) \
    X(UnlessConstant,   "lsk",   BRANCH) \
    X(IfEqual,          "lss",   BRANCH) \
    X(UnlessEqual,      "lss",   BRANCH) \
    X(IfSmall,          "ls",    BRANCH) \
    X(UnlessSmall,      "ls",    BRANCH) \
    X(IfTag,            "lsn",   BRANCH) \
    X(UnlessTag,        "lsn",   BRANCH) \
    /* These jump if the comparison's truth is the last operand. */ \
    X(IfRealEqual,      "lssn",  BRANCH) \
    X(IfRealLess,       "lssn",  BRANCH) \
    X(IfRealLessEqual,  "lssn",  BRANCH) \
    X(IfShape,          "lsn",   BRANCH) /* if the closure has a worker for this shape */ \
    X(Case,             "sn",    CASE)   /* followed by its Jumps, like the instruction */ \
    X(CaseTag,          "sn",    CASE) \
    X(Jump,             "l",     JUMP)   /* forwards */ \
    X(Loop,             "lfn",   JUMP)   /* backwards, in this function; counts its heat */ \
    /* The collector keeps its notes on a call in the fifth operand. */ \
    X(Call,             "crnf",  NEXT) \
    X(Apply,            "css",   NEXT)   /* closure, argument */ \
    X(ApplyWorker,      "crns",  NEXT)   /* arguments, closure */ \
    X(TailCall,         "rnf",   LEAVE) \
    X(TailApply,        "ss",    LEAVE) \
    X(TailApplyWorker,  "rn",    LEAVE)  /* the closure is the last of the range */ \
    X(Return,           "s",     LEAVE) \
    X(Primitive,        "dprn",  NEXT) \
    X(Trap,             "lt",    BRANCH) \
    X(Untrap,           "t",     NEXT) \
    X(FailWith,         "ss",    LEAVE) \
    /* The machine's own steps, which no function contains. */ \
    X(Unwind,           "",      LEAVE)  /* to the handler of the pending exception */ \
    X(ResumeNative,     "",      LEAVE)  /* returns slot 0 to the VAX code that called */ \
    X(PassBarrier,      "",      LEAVE)  /* returns slot 0 past the stack barrier */ \
    X(Halt,             "s",     LEAVE)  /* returns to C */
// clang-format on

typedef enum {
#define X(name, roles, flow) STEP_##name,
    FAM_STEPS(X)
#undef X
        STEP_KIND_COUNT
} StepKind;

typedef struct {
    const char *name;
    const char *roles;
    Flow flow;
} StepInfo;

extern const StepInfo step_info[STEP_KIND_COUNT];

typedef enum {
    NEEDS_FAST_CASE,
    NEEDS_64_BITS, // bignums, but none larger
    NEEDS_GENERAL_CASE,
} Generality;

enum { MAX_STEP_OPERANDS = 5 };

typedef struct {
    const void *handler; // the interpreter's code for this step, or for it and those after it
    unsigned kind : 8;
    unsigned generality : 2;  // the most that it has needed
    unsigned slots_used : 22; // no slot beyond minus this holds anything
    union {
        struct {
            int32_t a, b, c, d, e;
        };
        int32_t operands[MAX_STEP_OPERANDS];
    };
} Step;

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

// The primitive that does the work of a step whose fast case fails, on the step's own operands; or
// PRIMITIVE_COUNT.
PrimitiveId general_primitive(StepKind kind);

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

// Appends the step as assembly text. Labels are shown as distances from `first`, in steps.
void step_format(Text *text, Base base, const Step *step, const Step *first);

#endif
