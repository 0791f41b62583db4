// The instruction set of the Functional Abstract Machine: a stack machine whose depth at every
// instruction is known before it runs.
//
// A function starts with its closure as local 0 and its arguments as locals 1 to n; whatever it
// pushes takes the next numbers. Operands are pushed left to right.
#ifndef FAM_OPCODES_H
#define FAM_OPCODES_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    OPERAND_NONE,
    OPERAND_INTEGER,   // a small integer
    OPERAND_COUNT,     // how many values or cases
    OPERAND_LOCAL,     // a position in the frame
    OPERAND_CAPTURE,   // one of the closure's captured values
    OPERAND_FIELD,     // a field number
    OPERAND_TAG,       // a constructor's tag
    OPERAND_LITERAL,   // an index into the unit's literals
    OPERAND_FUNCTION,  // an index into the unit's functions
    OPERAND_LABEL,     // an index into the function's instructions
    OPERAND_SHAPE,     // see Shape
    OPERAND_PRIMITIVE, // a PrimitiveId
    OPERAND_WIDTH,     // a number of bits, from 1 to 64
} OperandKind;

// Pop counts that depend on the first operand.
enum {
    POPS_COUNT = -1,     // that many
    POPS_COUNT_1 = -2,   // that many, and one more
    POPS_CAPTURES = -3,  // what the function captures
    POPS_CALL = -4,      // a closure and the function's arguments
    POPS_SHAPE = -5,     // a closure and the shape's values
    POPS_PRIMITIVE = -6, // the primitive's arguments
};

typedef enum {
    FLOW_NEXT,   // goes on to the next instruction
    FLOW_BRANCH, // goes on, or to its label
    FLOW_JUMP,   // goes to its label
    FLOW_CASE,   // goes to one of the jumps after it
    FLOW_LEAVE,  // leaves the function, or unwinds to a trap
} Flow;

// X(name, first operand, second operand, pops, pushes, flow)
// An opcode's position is its number in images, so new ones go at the end.
// clang-format off
#define FAM_OPCODES(X) \
    X(Int,          INTEGER,   NONE, 0,              1, NEXT) \
    X(GetLiteral,   LITERAL,   NONE, 0,              1, NEXT) \
    /* Gives a LITERAL_VARIABLE its value. Only in a unit's body, outside any loop. */ \
    X(Define,       LITERAL,   NONE, 1,              0, NEXT) \
    X(GetLocal,     LOCAL,     NONE, 0,              1, NEXT) \
    X(SetLocal,     LOCAL,     NONE, 1,              0, NEXT) /* never local 0 */ \
    X(GetCaptured,  CAPTURE,   NONE, 0,              1, NEXT) \
    X(Pop,          COUNT,     NONE, POPS_COUNT,     0, NEXT) \
    X(Slide,        COUNT,     NONE, POPS_COUNT_1,   1, NEXT) /* drops values under the top */ \
    \
    X(Block,        COUNT,     TAG,  POPS_COUNT,     1, NEXT) /* one field or more */ \
    X(Field,        FIELD,     NONE, 1,              1, NEXT) \
    X(FieldAt,      NONE,      NONE, 2,              1, NEXT) /* block, field number */ \
    X(Tag,          NONE,      NONE, 1,              1, NEXT) \
    X(Ref,          NONE,      NONE, 1,              1, NEXT) \
    X(Deref,        NONE,      NONE, 1,              1, NEXT) \
    X(Assign,       NONE,      NONE, 2,              1, NEXT) /* ref, value; gives unit */ \
    X(ArrayGet,     NONE,      NONE, 2,              1, NEXT) /* fails with "sub" */ \
    X(ArraySet,     NONE,      NONE, 3,              1, NEXT) /* fails with "update" */ \
    X(Length,       NONE,      NONE, 1,              1, NEXT) /* of any array or string */ \
    X(StringByte,   NONE,      NONE, 2,              1, NEXT) /* from 0; fails with "sub" */ \
    \
    /* Integers of any size. Division truncates, and fails with "div" on zero. */ \
    X(Add,          NONE,      NONE, 2,              1, NEXT) \
    X(Subtract,     NONE,      NONE, 2,              1, NEXT) \
    X(Multiply,     NONE,      NONE, 2,              1, NEXT) \
    X(Divide,       NONE,      NONE, 2,              1, NEXT) \
    X(Modulo,       NONE,      NONE, 2,              1, NEXT) \
    /* (a * b + c) div d and (a * b + c) mod d, with no bignum on the way if all four are small. */ \
    X(MultiplyAddDivide, NONE, NONE, 4,              1, NEXT) \
    X(MultiplyAddModulo, NONE, NONE, 4,              1, NEXT) \
    X(Negate,       NONE,      NONE, 1,              1, NEXT) \
    X(Less,         NONE,      NONE, 2,              1, NEXT) \
    X(LessEqual,    NONE,      NONE, 2,              1, NEXT) \
    X(Greater,      NONE,      NONE, 2,              1, NEXT) \
    X(GreaterEqual, NONE,      NONE, 2,              1, NEXT) \
    \
    X(Same,         NONE,      NONE, 2,              1, NEXT) /* the same word */ \
    X(Equal,        NONE,      NONE, 2,              1, NEXT) /* the same structure */ \
    X(IsSmall,      NONE,      NONE, 1,              1, NEXT) /* not an object */ \
    X(Not,          NONE,      NONE, 1,              1, NEXT) \
    \
    X(RealAdd,      NONE,      NONE, 2,              1, NEXT) \
    X(RealSubtract, NONE,      NONE, 2,              1, NEXT) \
    X(RealMultiply, NONE,      NONE, 2,              1, NEXT) \
    X(RealDivide,   NONE,      NONE, 2,              1, NEXT) \
    X(RealNegate,   NONE,      NONE, 1,              1, NEXT) \
    X(RealSqrt,     NONE,      NONE, 1,              1, NEXT) \
    X(RealOfInt,    NONE,      NONE, 1,              1, NEXT) \
    X(RealEqual,    NONE,      NONE, 2,              1, NEXT) \
    X(RealLess,     NONE,      NONE, 2,              1, NEXT) \
    X(RealLessEqual, NONE,     NONE, 2,              1, NEXT) \
    X(RealGreater,  NONE,      NONE, 2,              1, NEXT) \
    X(RealGreaterEqual, NONE,  NONE, 2,              1, NEXT) \
    \
    /* Only Jump may go backwards. Its target is then a loop head, and the loop is everything */ \
    /* from there to the last jump back: loops nest, and are entered only at their heads. */ \
    X(Jump,         LABEL,     NONE, 0,              0, JUMP) \
    X(JumpIfTrue,   LABEL,     NONE, 1,              0, BRANCH) \
    X(JumpIfFalse,  LABEL,     NONE, 1,              0, BRANCH) \
    /* `Case n` is followed by n + 1 forward Jumps that nothing else leads to. It pops any */ \
    /* value k, and takes jump k if k is a small integer from 0 to n - 1, or else the last. */ \
    X(Case,         COUNT,     NONE, 1,              0, CASE) \
    \
    /* A function that captures nothing has one closure, made when its unit is loaded. */ \
    X(Closure,      FUNCTION,  NONE, POPS_CAPTURES,  1, NEXT) \
    /* Calls a known function of any arity. The closure only supplies the captured values, so */ \
    /* any closure with the same captures will do, and any value if there are none. */ \
    X(Call,         FUNCTION,  NONE, POPS_CALL,      1, NEXT) \
    X(TailCall,     FUNCTION,  NONE, POPS_CALL,      0, LEAVE) \
    /* Applies a closure to each argument of the shape in turn; straight to its worker, with */ \
    /* no tuples or partial applications, if it has one for this shape. */ \
    X(Apply,        SHAPE,     NONE, POPS_SHAPE,     1, NEXT) \
    X(TailApply,    SHAPE,     NONE, POPS_SHAPE,     0, LEAVE) \
    X(Return,       NONE,      NONE, 1,              0, LEAVE) \
    X(Primitive,    PRIMITIVE, NONE, POPS_PRIMITIVE, 1, NEXT) \
    \
    /* An exception is an identity and a value. A plain failure, the machine's own included, has */ \
    /* a string for identity and unit for value. Trap pushes two words that only Untrap may touch; */ \
    /* the handler, at a forward label, starts with the identity and value in their place. Untrap */ \
    /* pops them from under the top value. Return and tail calls need every trap popped. */ \
    X(Trap,         LABEL,     NONE, 0,              2, BRANCH) \
    X(Untrap,       NONE,      NONE, 3,              1, NEXT) \
    X(FailWith,     NONE,      NONE, 2,              0, LEAVE) /* identity, value */ \
    \
    X(StringCharacter, NONE,   NONE, 2,              1, NEXT) /* StringByte, as a string */ \
    \
    /* On integers of 63 bits, failing with "Overflow". IntDivide is otherwise FloorDivide. */ \
    X(IntAdd,       NONE,      NONE, 2,              1, NEXT) \
    X(IntSubtract,  NONE,      NONE, 2,              1, NEXT) \
    X(IntMultiply,  NONE,      NONE, 2,              1, NEXT) \
    X(IntNegate,    NONE,      NONE, 1,              1, NEXT) \
    X(IntDivide,    NONE,      NONE, 2,              1, NEXT) \
    /* On integers of any size, failing with "Div" on zero. The last two truncate. */ \
    X(FloorDivide,  NONE,      NONE, 2,              1, NEXT) \
    X(FloorModulo,  NONE,      NONE, 2,              1, NEXT) \
    X(Quotient,     NONE,      NONE, 2,              1, NEXT) \
    X(Remainder,    NONE,      NONE, 2,              1, NEXT) \
    /* As IntMultiply, IntAdd and then IntDivide or FloorModulo; and the same for any size. */ \
    X(IntMultiplyAddDivide,   NONE, NONE, 4,         1, NEXT) \
    X(IntMultiplyAddModulo,   NONE, NONE, 4,         1, NEXT) \
    X(FloorMultiplyAddDivide, NONE, NONE, 4,         1, NEXT) \
    X(FloorMultiplyAddModulo, NONE, NONE, 4,         1, NEXT) \
    \
    /* From an integer of any size to one of this width. */ \
    X(Narrow,       WIDTH,     NONE, 1,              1, NEXT) /* signed; fails with "Overflow" */ \
    X(Wrap,         WIDTH,     NONE, 1,              1, NEXT) /* unsigned: modulo 2^width */ \
    X(SignExtend,   WIDTH,     NONE, 1,              1, NEXT) /* the same bits, as signed */ \
    /* On words: natural numbers under 2^width. The result wraps. */ \
    X(WordAdd,      WIDTH,     NONE, 2,              1, NEXT) \
    X(WordSubtract, WIDTH,     NONE, 2,              1, NEXT) \
    X(WordMultiply, WIDTH,     NONE, 2,              1, NEXT) \
    X(ShiftLeft,    WIDTH,     NONE, 2,              1, NEXT) /* by a word of any width */ \
    X(WordShiftRight, WIDTH,   NONE, 2,              1, NEXT) /* likewise */ \
    X(WordAnd,      WIDTH,     NONE, 2,              1, NEXT) \
    X(WordOr,       WIDTH,     NONE, 2,              1, NEXT) \
    X(WordXor,      WIDTH,     NONE, 2,              1, NEXT) \
    /* On integers of any size, as two's complement. */ \
    X(BitAnd,       NONE,      NONE, 2,              1, NEXT) \
    X(BitOr,        NONE,      NONE, 2,              1, NEXT) \
    X(BitXor,       NONE,      NONE, 2,              1, NEXT) \
    X(ShiftRight,   NONE,      NONE, 2,              1, NEXT) /* by any natural number */ \
    \
    /* Indices are from 0, and fail with "Subscript". The two that set give unit. */ \
    X(ElementGet,   NONE,      NONE, 2,              1, NEXT) /* of an array or vector */ \
    X(ElementSet,   NONE,      NONE, 3,              1, NEXT) \
    X(ByteGet,      NONE,      NONE, 2,              1, NEXT) /* of a string or bytes */ \
    X(ByteSet,      NONE,      NONE, 3,              1, NEXT) \
    \
    X(RealAbsolute, NONE,      NONE, 1,              1, NEXT) \
    /* FailWith, of what a handler of this function has caught. Its backtrace goes on. */ \
    X(Reraise,      NONE,      NONE, 2,              0, LEAVE)
// clang-format on

typedef enum {
#define X(name, first, second, pops, pushes, flow) OP_##name,
    FAM_OPCODES(X)
#undef X
        OPCODE_COUNT
} Opcode;

typedef struct {
    const char *name;
    OperandKind first, second;
    int pops, pushes;
    Flow flow;
} OpcodeInfo;

extern const OpcodeInfo opcode_info[OPCODE_COUNT];

// How the arguments of a curried application are spread on the stack: a hexadecimal digit for each,
// the first lowest. 1 is a whole value, and n is the n fields of a tuple that was never built. So
// `f x` is 0x1, `f (x, y)` is 0x2, and `f x (y, z)` is 0x21.
typedef int32_t Shape;

enum { SHAPE_PLAIN = 0x1, SHAPE_MAX_ARGUMENTS = 7, SHAPE_MAX_WIDTH = 15, SHAPE_DIGIT_BITS = 4 };

// The number of values in the first argument, and the shape of the other arguments (0 if none).
static inline int shape_first(Shape shape) {
    return shape & SHAPE_MAX_WIDTH;
}

static inline Shape shape_rest(Shape shape) {
    return shape >> SHAPE_DIGIT_BITS;
}

static inline int shape_values(Shape shape) {
    int values = 0;
    for (; shape > 0; shape = shape_rest(shape)) {
        values += shape_first(shape);
    }
    return values;
}

#endif
