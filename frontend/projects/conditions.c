#include "frontend/projects/conditions.h"

#include "frontend/projects/words.h"

#include <ctype.h>

typedef enum {
    NUMBER,     // number
    VARIABLE,   // name
    IS_DEFINED, // name, and its space if it is a module's
    NOT,        // left
    OR,         // the rest have left and right
    AND,
    EQUAL,
    UNEQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MODULO,
} ConditionKind;

struct Condition {
    ConditionKind kind;
    Span span;
    int64_t number;
    Symbol *name;
    NameSpace space;
    const Condition *left, *right;
};

typedef struct {
    const char *spelling;
    ConditionKind kind;
    int precedence;
} Operator;

enum { NOT_PRECEDENCE = 3, TIGHTEST = 6 };

static const Operator OPERATORS[] = {
    {"orelse", OR, 1}, {"||", OR, 1},      {"andalso", AND, 2}, {"&&", AND, 2},
    {"=", EQUAL, 3},   {"==", EQUAL, 3},   {"<>", UNEQUAL, 3},  {"!=", UNEQUAL, 3},
    {"<", LESS, 3},    {"<=", AT_MOST, 3}, {">", GREATER, 3},   {">=", AT_LEAST, 3},
    {"+", ADD, 4},     {"-", SUBTRACT, 4}, {"*", MULTIPLY, 5},  {"div", DIVIDE, 5},
    {"/", DIVIDE, 5},  {"mod", MODULO, 5}, {"%", MODULO, 5},
};

// A project asks these to choose among its files for SML/NJ, so we answer as that does.
static const struct {
    const char *name;
    int64_t value;
} VARIABLES[] = {
    {"FAM_ML", 1},     {"SMLNJ_VERSION", 110}, {"SMLNJ_MINOR_VERSION", 99},
    {"NEW_CM", 1},     {"OPSYS_UNIX", 1},      {"LITTLE_ENDIAN", 1},
    {"SIZE_64", 1},
#ifdef __x86_64__
    {"ARCH_AMD64", 1},
#endif
};

// ---- Parsing

static bool scan(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    size_t length = 0;
    while (isalnum((uint8_t)text[length]) || text[length] == '_' || text[length] == '\'') {
        length++;
    }
    if (length > 0) {
        return take_token(lexer, token, TOKEN_NAME, length);
    }
    for (size_t i = 0; i < COUNT_OF(OPERATORS); i++) {
        const char *spelling = OPERATORS[i].spelling;
        length =
            strncmp(text, spelling, strlen(spelling)) == 0 ? MAX(length, strlen(spelling)) : length;
    }
    return take_token(lexer, token, TOKEN_RESERVED, MAX(length, 1));
}

static bool is_on_line(Parser *parser, uint32_t line) {
    return parser_peek(parser)->kind != TOKEN_END && parser_here(parser).line == line;
}

static const Condition *new_condition(Parser *parser, Condition condition) {
    return arena_copy(parser->arena, &condition, sizeof condition);
}

static const Condition *parse_operators(Parser *parser, uint32_t line, int weakest);

static const Condition *parse_defined(Parser *parser) {
    parser_expect(parser, "(");
    Condition defined = {IS_DEFINED, .space = module_space(parser_peek(parser))};
    if (defined.space != SPACE_COUNT) {
        parser_take(parser);
    }
    defined.name = parse_identifier(parser, "variable or module").symbol;
    parser_expect(parser, ")");
    return new_condition(parser, defined);
}

static const Condition *parse_number(Parser *parser) {
    enum { MAX_DIGITS = 18 };
    const Symbol *digits = parser_peek(parser)->symbol;
    if (strspn(digits->text, "0123456789") != digits->length || digits->length > MAX_DIGITS) {
        parser_expected(parser, "a number or a variable");
    }
    parser_take(parser);
    return new_condition(parser, (Condition){NUMBER, .number = strtoll(digits->text, NULL, 10)});
}

static const Condition *parse_operand(Parser *parser, uint32_t line) {
    if (!is_on_line(parser, line)) {
        fail_at(parser->reporter, parser_since(parser, parser->phrase_start),
                "Syntax Error: the line ends before this condition does");
    }
    if (parser_accept(parser, "(")) {
        const Condition *inner = parse_operators(parser, line, 0);
        parser_expect(parser, ")");
        return inner;
    }
    if (parser_accept(parser, "not") || parser_accept(parser, "!")) {
        return new_condition(
            parser, (Condition){NOT, .left = parse_operators(parser, line, NOT_PRECEDENCE)});
    }
    if (parser_accept(parser, "~") || parser_accept(parser, "-")) {
        return new_condition(parser,
                             (Condition){SUBTRACT, .left = new_condition(parser, (Condition){0}),
                                         .right = parse_operators(parser, line, TIGHTEST)});
    }
    if (parser_accept(parser, "defined")) {
        return parse_defined(parser);
    }
    if (is_identifier(parser_peek(parser))) {
        return new_condition(parser, (Condition){VARIABLE, .name = parser_take(parser).symbol});
    }
    return parse_number(parser);
}

// NULL if none is next.
static const Operator *next_operator(Parser *parser, uint32_t line) {
    for (size_t i = 0; i < COUNT_OF(OPERATORS) && is_on_line(parser, line); i++) {
        if (parser_at(parser, OPERATORS[i].spelling)) {
            return &OPERATORS[i];
        }
    }
    return NULL;
}

static const Condition *parse_operators(Parser *parser, uint32_t line, int weakest) {
    uint32_t depth = parser->depth;
    parser_enter(parser);
    const Condition *left = parse_operand(parser, line);
    for (const Operator *next;
         (next = next_operator(parser, line)) && next->precedence >= weakest;) {
        parser_enter(parser); // a chain makes a deep tree
        Span span = parser_take(parser).span;
        const Condition *right = parse_operators(parser, line, next->precedence + 1);
        left = new_condition(parser, (Condition){next->kind, span, .left = left, .right = right});
    }
    parser->depth = depth;
    return left;
}

const Condition *parse_condition(Parser *parser, uint32_t line) {
    use_scanner(parser, scan);
    const Condition *condition = parse_operators(parser, line, 0);
    if (is_on_line(parser, line)) {
        parser_expected(parser, "an operator, or the end of the line");
    }
    return condition;
}

// ---- Deciding

// Zero if it is not defined.
static int64_t variable_value(const Symbol *name) {
    for (size_t i = 0; i < COUNT_OF(VARIABLES); i++) {
        if (strcmp(VARIABLES[i].name, name->text) == 0) {
            return VARIABLES[i].value;
        }
    }
    return 0;
}

static int64_t calculate(const Condition *operation, int64_t left, int64_t right,
                         Reporter *reporter) {
    int64_t result = 0;
    bool fails;
    if (operation->kind == DIVIDE || operation->kind == MODULO) {
        fails = right == 0 || (left == INT64_MIN && right == -1);
        if (!fails) {
            bool rounds_up = left % right != 0 && (left < 0) != (right < 0);
            result = operation->kind == DIVIDE ? left / right - rounds_up
                                               : left % right + (rounds_up ? right : 0);
        }
    } else {
        fails = operation->kind == ADD        ? __builtin_add_overflow(left, right, &result)
                : operation->kind == SUBTRACT ? __builtin_sub_overflow(left, right, &result)
                                              : __builtin_mul_overflow(left, right, &result);
    }
    if (fails) {
        fail_at(reporter, operation->span, right == 0 ? "This divides by zero" : "This overflows");
    }
    return result;
}

static int64_t evaluate(const Condition *condition, ModuleOracle *oracle) {
    switch (condition->kind) {
    case NUMBER:
        return condition->number;
    case VARIABLE:
        return variable_value(condition->name);
    case IS_DEFINED:
        return condition->space == SPACE_COUNT
                   ? variable_value(condition->name) != 0
                   : oracle->is_defined(oracle, condition->name, condition->space);
    case NOT:
        return !evaluate(condition->left, oracle);
    case OR:
        return evaluate(condition->left, oracle) || evaluate(condition->right, oracle);
    case AND:
        return evaluate(condition->left, oracle) && evaluate(condition->right, oracle);
    default:
        break;
    }
    int64_t left = evaluate(condition->left, oracle), right = evaluate(condition->right, oracle);
    switch (condition->kind) {
    case EQUAL:
        return left == right;
    case UNEQUAL:
        return left != right;
    case LESS:
        return left < right;
    case AT_MOST:
        return left <= right;
    case GREATER:
        return left > right;
    case AT_LEAST:
        return left >= right;
    default:
        return calculate(condition, left, right, oracle->reporter);
    }
}

bool branch_is_taken(Branch *branch, ModuleOracle *oracle) {
    if (branch != NULL && branch->state == BRANCH_UNDECIDED) {
        Branch *previous = branch->previous;
        bool is_reached = previous == NULL ? branch_is_taken(branch->outer, oracle)
                                           : !branch_is_taken(previous, oracle) &&
                                                 previous->state == BRANCH_REFUSED;
        branch->state = !is_reached ? BRANCH_SKIPPED
                        : branch->condition == NULL || evaluate(branch->condition, oracle)
                            ? BRANCH_TAKEN
                            : BRANCH_REFUSED;
    }
    return branch == NULL || branch->state == BRANCH_TAKEN;
}
