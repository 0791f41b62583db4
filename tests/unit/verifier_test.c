// Each rule of the verifier, on code that keeps it and code that breaks it; and the disassembler.
#include "fam/disassembler.h"
#include "fam/verifier.h"
#include "tests/unit/assemble.h"
#include "tests/unit/check.h"

// A unit with literals 0 (a variable) and 1 (a string), and function 1 (arity 1, one capture).
static Unit *sample(const Instruction *code, size_t count) {
    Unit *unit = unit_with_body(code, count);
    add_literal(unit, (Literal){.kind = LITERAL_VARIABLE});
    add_text_literal(unit, LITERAL_STRING, "a\"\n");
    add_function(unit, "f", 1, 1, CODE(I(GetCaptured, 0), I(Return)));
    return unit;
}

// Destroys the unit. `reason` is how the message must end; empty for a valid unit.
static void check_verdict(int line, Unit *unit, const char *reason) {
    Text problem = {0};
    bool valid = verify_unit(unit, &problem);
    const char *colon = strrchr(text_string(&problem), ':');
    check_equal(__FILE__, line, "validity", valid, reason[0] == '\0');
    check_string(__FILE__, line, "reason", colon ? colon + 2 : text_string(&problem), reason);
    text_free(&problem);
    unit_destroy(unit);
}

#define VERDICT(unit, reason) check_verdict(__LINE__, unit, reason)
#define REJECTS(reason, ...) VERDICT(sample(CODE(__VA_ARGS__)), reason)
#define ACCEPTS(...) REJECTS("", __VA_ARGS__)
#define FINISH I(Int, 0), I(Return)

static void test_operands(void) {
    ACCEPTS(I(Int, SMALL_MIN), I(Closure, 1), I(Int, SMALL_MAX), I(TailCall, 1));
    REJECTS("no such opcode", {.opcode = OPCODE_COUNT});
    REJECTS("the integer is not small", I(Int, SMALL_MAX + 1), I(Return));
    REJECTS("the count is out of range", I(Pop, -1), FINISH);
    REJECTS("the count is out of range", I(Slide, INT32_MAX), FINISH);
    REJECTS("no such local", I(GetLocal, 1), I(Return));
    REJECTS("no such local", I(Int, 1), I(SetLocal, 1), FINISH);
    REJECTS("local 0 cannot be set", I(Int, 1), I(SetLocal, 0), FINISH);
    REJECTS("no such capture", I(GetCaptured, 0), I(Return));
    REJECTS("the field is out of range", I(Int, 0), I(Field, MAX_FIELDS), I(Return));
    REJECTS("the tag is out of range", I(Int, 0), I(Block, 1, MAX_TAG + 1), I(Return));
    REJECTS("the block's size is out of range", I(Block, 0, 0), I(Return));
    ACCEPTS(I(Int, 0), I(Wrap, 1), I(Narrow, 64), I(Return));
    REJECTS("the width is out of range", I(Int, 0), I(Wrap, 0), I(Return));
    REJECTS("the width is out of range", I(Int, 0), I(Narrow, 65), I(Return));
    REJECTS("no such literal", I(GetLiteral, 2), I(Return));
    REJECTS("no such function", I(Closure, 0), I(Return));
    REJECTS("no such function", I(Closure, 2), I(Return));
    REJECTS("no such label", I(Jump, 1));
    REJECTS("the shape is malformed", I(Int, 0), I(Apply, 0), I(Return));
    REJECTS("the shape is malformed", I(Int, 0), I(Apply, 0x101), I(Return));
    REJECTS("the shape is malformed", I(Int, 0), I(Apply, 0x11111111), I(Return));
    REJECTS("no such primitive", I(Primitive, PRIMITIVE_COUNT), I(Return));
    REJECTS("no such literal", FINISH, I(GetLiteral, 9)); // even where it cannot be reached
}

static void test_stack(void) {
    ACCEPTS(FINISH, I(Add), I(Add));
    REJECTS("the stack underflows", I(Return));
    REJECTS("the stack underflows", I(Int, 1), I(Primitive, PRIMITIVE_concat), I(Return));
    REJECTS("control runs off the end", I(Int, 1));
    REJECTS("paths meet with different stack depths", I(Int, 1), I(JumpIfTrue, 3), I(Int, 2),
            FINISH);
    REJECTS("paths meet with different stack depths", I(Int, 1), I(Jump, 0));
}

static void test_loops_and_cases(void) {
    ACCEPTS(I(Jump, 0));
    ACCEPTS(I(Int, 1), I(Int, 1), I(JumpIfTrue, 4), I(Jump, 1), I(Pop, 1), I(Jump, 0));
    REJECTS("only Jump may go backwards", I(Int, 1), I(JumpIfTrue, 0), FINISH);
    REJECTS("a jump into the middle of a loop", I(Jump, 2), I(Pop, 0), I(Pop, 0), I(Jump, 1));
    REJECTS("loops overlap", I(Pop, 0), I(Int, 1), I(JumpIfTrue, 4), I(Jump, 0), I(Jump, 1));
    ACCEPTS(I(Int, 1), I(Define, 0), FINISH);
    REJECTS("Define inside a loop", I(Int, 1), I(Define, 0), I(Jump, 0));
    REJECTS("Define of a constant", I(Int, 1), I(Define, 1), FINISH);
    ACCEPTS(I(Int, 1), I(Case, 1), I(Jump, 4), I(Jump, 4), FINISH);
    REJECTS("the jumps of a Case are cut short", I(Int, 1), I(Case, 1), I(Jump, 0));
    REJECTS("a Case must be followed by forward jumps", I(Int, 1), I(Case, 0), FINISH);
    REJECTS("a Case must be followed by forward jumps", I(Int, 1), I(Case, 0), I(Jump, 0));
    REJECTS("a label among the jumps of a Case", I(Int, 1), I(Case, 1), I(Jump, 3), I(Jump, 4),
            FINISH);
}

static void test_traps(void) {
    ACCEPTS(I(Trap, 4), I(Int, 1), I(Untrap), I(Return), I(GetLocal, 1), I(Return));
    ACCEPTS(I(Trap, 4), I(Int, 1), I(Int, 1), I(FailWith), I(FailWith));
    REJECTS("the function is left with a trap in force", I(Trap, 3), FINISH, I(Return));
    REJECTS("a trap is popped without Untrap", I(Trap, 2), I(FailWith), I(Return));
    REJECTS("Untrap needs one value above a trap", I(Int), I(Int), I(Int), I(Untrap), I(Return));
    REJECTS("Untrap needs one value above a trap", I(Trap, 4), I(Int), I(Int), I(Untrap),
            I(Return));
    REJECTS("paths meet under different traps", I(Trap, 1), I(Return));
    REJECTS("the local is part of a trap", I(Trap, 3), I(Int), I(SetLocal, 2), I(Return));
}

// With a local between each trap and the next, every third position may be read.
static void test_locals_under_nested_traps(void) {
    enum { TRAPS = 40, HANDLERS = 2 * TRAPS + 3 };
    for (int32_t local = 0; local <= 3 * TRAPS; local++) {
        Instruction code[HANDLERS + TRAPS];
        for (int32_t i = 0; i < TRAPS; i++) {
            code[2 * i] = I(Trap, HANDLERS + i);
            code[2 * i + 1] = I(Int, i);
            code[HANDLERS + i] = I(FailWith);
        }
        code[HANDLERS - 3] = code[HANDLERS - 2] = I(GetLocal, local);
        code[HANDLERS - 1] = I(FailWith);
        VERDICT(unit_with_body(code, COUNT_OF(code)),
                local % 3 == 0 ? "" : "the local is part of a trap");
    }
}

static void check_worker(Shape shape, uint32_t arity, uint32_t captures, const char *reason) {
    Unit *unit = sample(CODE(FINISH));
    add_function(unit, "worker", arity, captures, CODE(FINISH));
    unit->functions.items[1].shape = shape;
    unit->functions.items[1].worker = 2;
    VERDICT(unit, reason);
}

static void test_functions(void) {
    check_worker(0x21, 3, 1, "");
    check_worker(0x21, 2, 1, "the worker does not match");
    check_worker(0x21, 3, 0, "the worker does not match");
    check_worker(0x20, 2, 1, "the shape or worker is malformed");
    check_worker(0, MAX_ARITY + 1, 0, "too many arguments or captures");
    check_worker(0, 1, MAX_FIELDS, "too many arguments or captures");
    VERDICT(unit_create("empty"), "the unit has no body");
    VERDICT(unit_with_body(NULL, 0), "the number of instructions is out of range");

    Unit *unit = sample(CODE(FINISH));
    unit->functions.items[0].arity = 1;
    VERDICT(unit, "the unit's body has arguments or captures");
    unit = sample(CODE(FINISH));
    add_function(unit, "g", 1, 0, CODE(I(Define, 0), FINISH));
    VERDICT(unit, "Define outside the unit's body");
    unit = sample(CODE(FINISH));
    VECTOR_PUSH_IN(&unit->arena, &unit->exports, (Export){.literal = 2});
    VERDICT(unit, "export 0 is out of range");
}

static void test_literals(void) {
    const Literal malformed[] = {
        {.kind = LITERAL_SMALL, .number = SMALL_MIN - 1},
        {.kind = LITERAL_BIGNUM, .length = 1, .bytes = "-"},
        {.kind = LITERAL_BIGNUM, .length = 3, .bytes = "1x1"},
        {.kind = LITERAL_BLOCK},
        {.kind = LITERAL_BLOCK, .length = 1, .fields = (uint32_t[]){0}},
        {.kind = LITERAL_BLOCK, .length = 1, .fields = (uint32_t[]){2}},
        {.kind = LITERAL_BLOCK, .number = -1, .length = 1, .fields = (uint32_t[]){1}},
        {.kind = LITERAL_GLOBAL, .number = MAX_GLOBALS},
    };
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        Unit *unit = sample(CODE(FINISH));
        add_literal(unit, malformed[i]);
        VERDICT(unit, "literal 2 is malformed");
    }
}

static void test_states(void) {
    Unit *unit = sample(CODE(I(Trap, 5), I(Int), I(Untrap), I(Return), I(Add), I(Return)));
    const StackState expected[] = {
        {1, NO_TRAP}, {3, 0}, {4, 0}, {2, NO_TRAP}, {UNREACHABLE_DEPTH, NO_TRAP}, {3, NO_TRAP}};
    StackState *states = stack_states(unit, &unit->functions.items[0]);
    CHECK(memcmp(states, expected, sizeof expected) == 0);
    free(states);
    unit_destroy(unit);
}

static void test_disassembly(void) {
    Unit *unit = sample(CODE(I(GetLiteral, 1), I(Block, 1, 3), I(Closure, 1), I(Apply, 0x21),
                             I(Primitive, PRIMITIVE_concat), I(GetLiteral, 7), I(Jump, 2)));
    unit->functions.items[0].instructions.items[1].line = 4;
    Text text = {0};
    disassemble_unit(&text, unit);
    CHECK_STRING(text_string(&text), "unit test.ml\n"
                                     "literal #0: variable\n"
                                     "literal #1: \"a\\\"\\n\"\n"
                                     "function 0 (body): arity 0, captures 0\n"
                                     "     0  GetLiteral #1 (\"a\\\"\\n\")\n"
                                     "     1  Block 1 tag 3  ; line 4\n"
                                     "     2  Closure 1 (f)\n"
                                     "     3  Apply [1 2]\n"
                                     "     4  Primitive concat\n"
                                     "     5  GetLiteral 7\n"
                                     "     6  Jump -> 2\n"
                                     "function 1 (f): arity 1, captures 1\n"
                                     "     0  GetCaptured 0\n"
                                     "     1  Return\n");
    text_free(&text);
    unit_destroy(unit);
}

int main(void) {
    test_operands();
    test_stack();
    test_loops_and_cases();
    test_traps();
    test_locals_under_nested_traps();
    test_functions();
    test_literals();
    test_states();
    test_disassembly();
    return check_status();
}
