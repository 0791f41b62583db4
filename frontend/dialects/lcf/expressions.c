// Expressions, from the most tightly binding form to the least. A form that starts with a keyword
// may be any operand: it takes in what binds more tightly than it does.
#include "frontend/dialects/lcf/parser.h"

#include "frontend/syntax/grammar.h"

typedef Expression *Level(Parser *parser);

static Level parse_operand, parse_comparison, parse_conditional, parse_assignment, parse_traps;

// Every cycle in the grammar passes through here.
static Expression *nested(Parser *parser, Level *level) {
    parser_enter(parser);
    Expression *expression = level(parser);
    parser_leave(parser);
    return expression;
}

// ---- Atoms

static Expression *parse_bracketed(Parser *parser, Span start, bool is_list) {
    const char *closing = is_list ? "]" : ")";
    bool was_in_list = parser->in_list;
    parser->in_list = is_list;
    Expressions items = {0};
    while (!parser_at(parser, closing)) {
        VECTOR_PUSH_IN(parser->arena, &items, lcf_expression(parser));
        if (!parser_accept(parser, ";")) {
            break;
        }
    }
    parser_expect(parser, closing);
    parser->in_list = was_in_list;
    Expression *whole;
    if (is_list) {
        whole = new_expression(parser->arena, EXPRESSION_LIST, start);
        whole->items = items;
    } else {
        whole = items.count > 0 ? items.items[0] : build_unit(parser->arena, start);
    }
    whole->span = parser_since(parser, start);
    return whole;
}

// After the `$`.
static Expression *parse_operator_name(Parser *parser, Span start) {
    static const char *const reserved_operators[] = {"not", "do", ",", NULL};
    const Token *token = parser_peek(parser);
    if (token_is(token, "&") || token_is(token, "or")) {
        syntax_error(parser, "\"%s\" is not a function, so it cannot follow \"$\"",
                     token->symbol->text);
    }
    if (token->kind != TOKEN_NAME && !token_is_among(token, reserved_operators)) {
        parser_expected(parser, "an identifier or an operator after \"$\"");
    }
    Symbol *name = parser_take(parser).symbol;
    return build_name(parser->arena, name, parser_since(parser, start));
}

// NULL if no atom starts here.
static Expression *parse_atom(Parser *parser) {
    Arena *arena = parser->arena;
    const Token *token = parser_peek(parser);
    Span start = token->span;
    if (token_is_prefix_name(token)) {
        return build_name(arena, parser_take(parser).symbol, start);
    }
    if (token->kind == TOKEN_CONSTANT) {
        return build_constant(arena, parser_take(parser).constant, start);
    }
    if (token->kind == TOKEN_SPECIAL) {
        return lcf_token_list(parser);
    }
    if (token_is(token, "(") || token_is(token, "[")) {
        return parse_bracketed(parser, start, parser_take(parser).symbol->text[0] == '[');
    }
    if (token_is(token, "true") || token_is(token, "false")) {
        return lcf_hidden(parser, parser_take(parser).symbol->text, start);
    }
    if (parser_accept(parser, "fail")) {
        return build_fail(arena, build_string(arena, "fail", start), start);
    }
    return parser_accept(parser, "$") ? parse_operator_name(parser, start) : NULL;
}

static Expression *expect_atom(Parser *parser, const char *what) {
    Expression *atom = parse_atom(parser);
    if (atom == NULL) {
        parser_expected(parser, what);
    }
    return atom;
}

static Expression *parse_constraints(Parser *parser, Expression *value) {
    while (parser_accept(parser, ":")) {
        TypeSyntax *type = lcf_type(parser);
        value = build_constraint(parser->arena, value, type, parser_since(parser, value->span));
    }
    return value;
}

static Expression *parse_pairs(Parser *parser, Level *part) {
    Expression *first = part(parser);
    if (!parser_accept(parser, ",")) {
        return first;
    }
    Expressions parts = parse_separated(parser, part, ",");
    Expression *rest = VECTOR_POP(&parts);
    while (parts.count > 0) {
        rest = build_two(parser->arena, EXPRESSION_TUPLE, VECTOR_POP(&parts), rest);
    }
    return build_two(parser->arena, EXPRESSION_TUPLE, first, rest);
}

// ---- The arms of conditionals and traps

typedef struct {
    Expression *test, *body;
} Arm;

typedef struct {
    VECTOR(Arm) arms;
    bool loops;
} Choice;

// A body that loops starts the whole choice again.
static Expression *parse_body(Parser *parser, Choice *choice, Level *level, bool loops) {
    Expression *body = nested(parser, level);
    if (!loops) {
        return body;
    }
    choice->loops = true;
    Expression *repeat = new_expression(parser->arena, EXPRESSION_REPEAT, body->span);
    return build_two(parser->arena, EXPRESSION_SEQUENCE, body, repeat);
}

static Expression *join_arms(Parser *parser, Choice *choice, Expression *otherwise, Span start) {
    while (choice->arms.count > 0) {
        Arm arm = VECTOR_POP(&choice->arms);
        Span span = parser_since(parser, choice->arms.count > 0 ? arm.test->span : start);
        otherwise = build_if(parser->arena, arm.test, arm.body, otherwise, span);
    }
    return otherwise;
}

static Expression *close_loop(Parser *parser, const Choice *choice, Expression *whole) {
    if (!choice->loops) {
        return whole;
    }
    Expression *loop = new_expression(parser->arena, EXPRESSION_LOOP, whole->span);
    loop->loop = whole;
    return loop;
}

// ---- Forms that start with a keyword

static bool at_choice(Parser *parser) {
    return parser_at(parser, "if") || parser_at(parser, "loop") || parser_at(parser, "else");
}

// There may be no tests before the last branch.
static Expression *parse_choice(Parser *parser, Span start) {
    Choice choice = {0};
    while (parser_accept(parser, "if")) {
        Expression *test = lcf_expression(parser);
        bool loops = parser_accept(parser, "loop");
        if (!loops && !parser_accept(parser, "then")) {
            parser_expected(parser, "\"then\" or \"loop\"");
        }
        Arm arm = {test, parse_body(parser, &choice, parse_assignment, loops)};
        VECTOR_PUSH_IN(parser->arena, &choice.arms, arm);
    }
    bool loops = parser_accept(parser, "loop");
    Expression *otherwise = loops || parser_accept(parser, "else")
                                ? parse_body(parser, &choice, parse_assignment, loops)
                                : build_unit(parser->arena, parser_since(parser, start));
    return close_loop(parser, &choice, join_arms(parser, &choice, otherwise, start));
}

static Expression *parse_parameter(Parser *parser) {
    return parse_constraints(parser, expect_atom(parser, "a varstruct, and then \".\""));
}

// After the backslash. The first dot ends the parameters, so a cons needs parentheses there.
static Expression *parse_abstraction(Parser *parser, Span start) {
    Patterns parameters = {0};
    do {
        Pattern *parameter = lcf_varstruct(parser, parse_pairs(parser, parse_parameter));
        VECTOR_PUSH_IN(parser->arena, &parameters, parameter);
    } while (!parser_accept(parser, "."));
    Expression *body = lcf_expression(parser);
    return lcf_abstraction(parser, parameters, body, parser_since(parser, start));
}

static Expression *parse_prefixed(Parser *parser, Symbol *function, Level *level) {
    Span start = parser_take(parser).span;
    Expression *operand = nested(parser, level);
    return build_apply(parser->arena, build_name(parser->arena, function, start), operand,
                       parser_since(parser, start));
}

// The forms that can also be a function's last argument; or NULL.
static Expression *parse_open_argument(Parser *parser) {
    Span start = parser_here(parser);
    if (parser_peek(parser)->kind != TOKEN_RESERVED) {
        return NULL;
    }
    if (parser_accept(parser, "\\")) {
        return parse_abstraction(parser, start);
    }
    if (parser_at(parser, "not")) {
        return parse_prefixed(parser, parser_peek(parser)->symbol, parse_comparison);
    }
    if (parser_accept(parser, "failwith")) {
        Expression *reason = nested(parser, parse_assignment);
        return build_fail(parser->arena, reason, parser_since(parser, start));
    }
    if (!lcf_at_declaration(parser, BEFORE_BODY)) {
        return NULL;
    }
    Declaration *declaration = lcf_declaration(parser, BEFORE_BODY);
    parser_expect(parser, "in");
    Expression *body = lcf_expression(parser);
    return build_let(parser->arena, declaration, body, parser_since(parser, start));
}

// ---- Operators

static Expression *parse_argument(Parser *parser) {
    Expression *atom = parse_atom(parser);
    return atom ? atom : parse_open_argument(parser);
}

// With nothing to its left, one needs no `$`.
static bool at_declared_infix(Parser *parser) {
    const Token *token = parser_peek(parser);
    return token->kind == TOKEN_NAME && token->symbol->fixity.precedence == PRECEDENCE_DECLARED;
}

static Expression *parse_operand(Parser *parser) {
    Span start = parser_here(parser);
    if (at_choice(parser)) {
        return parse_choice(parser, start);
    }
    if (parser_at(parser, "-")) {
        return parse_prefixed(parser, symbol_hidden(&parser->lexicon->symbols, "negate"),
                              parse_operand);
    }
    if (parser_at(parser, "do")) {
        return parse_prefixed(parser, parser_peek(parser)->symbol, parse_conditional);
    }
    Expression *value = parse_argument(parser);
    if (value == NULL && at_declared_infix(parser)) {
        value = build_name(parser->arena, parser_take(parser).symbol, start);
    } else if (value == NULL) {
        parser_expected(parser, "an expression");
    }
    for (;;) {
        value = parse_constraints(parser, value);
        Expression *argument = parse_argument(parser);
        if (argument == NULL) {
            return value;
        }
        value = build_apply(parser->arena, value, argument, parser_since(parser, start));
    }
}

static Expression *parse_comparison(Parser *parser) {
    return parse_tight_infixes(parser, parse_operand, PRECEDENCE_STANDARD);
}

static Expression *parse_conjunction(Parser *parser) {
    return parse_connective(parser, parse_comparison, "&", true);
}

static Expression *parse_disjunction(Parser *parser) {
    return parse_connective(parser, parse_conjunction, "or", false);
}

static Expression *parse_conditional(Parser *parser) {
    Span start = parser_here(parser);
    Choice choice = {0};
    for (;;) {
        Expression *next = parse_infix_expression(parser, parse_disjunction, NULL);
        if (!parser_accept(parser, "=>")) {
            return join_arms(parser, &choice, next, start);
        }
        Arm arm = {next, lcf_expression(parser)};
        VECTOR_PUSH_IN(parser->arena, &choice.arms, arm);
        parser_expect(parser, "|");
    }
}

static Expression *parse_assignment(Parser *parser) {
    Expression *left = parse_pairs(parser, parse_conditional);
    if (!parser_accept(parser, ":=")) {
        return left;
    }
    Expression *assignment = new_expression(parser->arena, EXPRESSION_ASSIGN, left->span);
    assignment->assign.target = lcf_varstruct(parser, left);
    assignment->assign.value = nested(parser, parse_assignment);
    assignment->span = parser_since(parser, left->span);
    return assignment;
}

static Expression *parse_left_part(Parser *parser) {
    if (at_choice(parser)) {
        parser_expected(parser, "an expression");
    }
    return parse_infix_expression(parser, parse_operand, "=");
}

Expression *lcf_left_side(Parser *parser) {
    parser_enter(parser);
    Expression *left = parse_pairs(parser, parse_left_part);
    parser_leave(parser);
    return left;
}

// ---- Traps

static bool at_listed_trap(Parser *parser) {
    return parser_at(parser, "??") || parser_at(parser, "!!");
}

static bool at_last_trap(Parser *parser) {
    static const char *const marks[] = {"?", "!", "?\\", "!\\", NULL};
    return token_is_among(parser_peek(parser), marks);
}

static Arm parse_listed_trap(Parser *parser, Choice *choice, Symbol *reason) {
    Arena *arena = parser->arena;
    Token mark = parser_take(parser);
    Expression *list = expect_atom(parser, "a list of tokens");
    Span span = parser_since(parser, mark.span);
    Expression *is_listed = build_apply(arena, lcf_hidden(parser, "member", span),
                                        build_name(arena, reason, span), span);
    return (Arm){build_apply(arena, is_listed, list, span),
                 parse_body(parser, choice, parse_assignment, mark.symbol->text[0] == '!')};
}

static Expression *parse_last_trap(Parser *parser, Choice *choice, Symbol *reason) {
    Arena *arena = parser->arena;
    const char *mark = parser_take(parser).symbol->text;
    if (mark[1] != '\\') {
        return parse_body(parser, choice, parse_traps, mark[0] == '!');
    }
    Name name = parser_expect_name(parser, "an identifier for the failure token");
    Declaration *naming =
        build_binding(arena, DECLARE_TEMPORARY, build_binder(arena, name.symbol, name.span),
                      build_name(arena, reason, name.span));
    Expression *body = parse_body(parser, choice, parse_traps, mark[0] == '!');
    return build_let(arena, naming, body, body->span);
}

static Expression *parse_traps(Parser *parser) {
    Expression *guarded = parse_assignment(parser);
    if (!at_listed_trap(parser) && !at_last_trap(parser)) {
        return guarded;
    }
    Arena *arena = parser->arena;
    Span start = parser_here(parser);
    Symbol *reason = parser_temporary(parser);
    Choice choice = {0};
    while (at_listed_trap(parser)) {
        Arm arm = parse_listed_trap(parser, &choice, reason);
        VECTOR_PUSH_IN(arena, &choice.arms, arm);
    }
    Expression *otherwise = at_last_trap(parser)
                                ? parse_last_trap(parser, &choice, reason)
                                : build_fail(arena, build_name(arena, reason, start), start);
    Expression *handler = join_arms(parser, &choice, otherwise, start);
    return close_loop(parser, &choice, build_catch(arena, guarded, reason, handler));
}

// ---- Sequences and `where`

static Expression *parse_sequence(Parser *parser) {
    Expression *first = parse_traps(parser);
    if (parser->in_list || !parser_at(parser, ";")) {
        return first;
    }
    Expressions items = {0};
    VECTOR_PUSH_IN(parser->arena, &items, first);
    while (parser_accept(parser, ";")) {
        VECTOR_PUSH_IN(parser->arena, &items, parse_traps(parser));
    }
    return build_items(parser->arena, EXPRESSION_SEQUENCE, items,
                       parser_since(parser, first->span));
}

static Expression *parse_qualified(Parser *parser) {
    Expression *body = parse_sequence(parser);
    while (lcf_at_declaration(parser, AFTER_BODY)) {
        Declaration *declaration = lcf_declaration(parser, AFTER_BODY);
        body = build_let(parser->arena, declaration, body, parser_since(parser, body->span));
    }
    return body;
}

Expression *lcf_expression(Parser *parser) {
    return nested(parser, parse_qualified);
}
