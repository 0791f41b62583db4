// Infix operators, resolved with explicit stacks so that a chain may be of any length.
#include "frontend/syntax/build.h"
#include "frontend/syntax/parser.h"

enum { LONG_CHAIN = 200 };

typedef VECTOR(Name) Operators;

// Operators of equal precedence group to the left, unless both ask for the right.
static bool binds_before(const Symbol *left, const Symbol *right) {
    if (left->fixity.precedence != right->fixity.precedence) {
        return left->fixity.precedence > right->fixity.precedence;
    }
    return left->fixity.kind == FIXITY_LEFT || right->fixity.kind == FIXITY_LEFT ||
           (left->fixity.solitary && left != right);
}

static bool is_infix(const Token *token) {
    return token->symbol != NULL && token->symbol->fixity.kind != FIXITY_NONFIX;
}

// Whether the latest operator has both its operands, given the next one, or NULL at the end.
static bool is_complete(Parser *parser, const Operators *operators, const Token *next) {
    if (operators->count == 0 || next == NULL) {
        return operators->count > 0;
    }
    const Symbol *left = VECTOR_LAST(operators).symbol, *right = next->symbol;
    if (parser->lexicon->syntax->mixed_infixes_clash && left->fixity.kind != right->fixity.kind &&
        left->fixity.precedence == right->fixity.precedence) {
        syntax_error(parser,
                     "%s and %s have the same precedence but group differently: add parentheses",
                     left->text, right->text);
    }
    return binds_before(left, right);
}

static void take_operator(Parser *parser, Operators *operators) {
    Token token = parser_take(parser);
    VECTOR_PUSH_IN(parser->arena, operators, (Name){token.symbol, token.span});
}

static Expression *apply_operator(Arena *arena, Name name, Expression *left, Expression *right) {
    Expression *function = build_name(arena, name.symbol, name.span);
    Span span = span_join(left->span, right->span);
    if (name.symbol->fixity.curried) {
        return build_apply(arena, build_apply(arena, function, left, span), right, span);
    }
    return build_apply(arena, function, build_two(arena, EXPRESSION_TUPLE, left, right), span);
}

// Binds a value to a temporary, and leaves the temporary in its place.
static void spill(Parser *parser, Declarations *steps, Expression **value) {
    Span span = (*value)->span;
    Symbol *name = parser_temporary(parser);
    Pattern *binder = build_binder(parser->arena, name, span);
    VECTOR_PUSH_IN(parser->arena, steps,
                   build_binding(parser->arena, DECLARE_TEMPORARY, binder, *value));
    *value = build_name(parser->arena, name, span);
}

static const Token *next_operator(Parser *parser, const char *stop, int32_t weakest) {
    const Token *token = parser_peek(parser);
    return is_infix(token) && token->symbol->fixity.precedence >= weakest &&
                   (stop == NULL || !token_is(token, stop))
               ? token
               : NULL;
}

// Operands and results reach the stack in the order of their evaluation. So once the chain proves
// long, each can go to a temporary as it arrives.
static Expression *parse_chain(Parser *parser, Expression *(*operand)(Parser *parser),
                               const char *stop, int32_t weakest) {
    Expression *first = operand(parser);
    if (next_operator(parser, stop, weakest) == NULL) {
        return first;
    }
    Arena *arena = parser->arena;
    Expressions operands = {0};
    Operators operators = {0};
    Declarations steps = {0};
    VECTOR_PUSH_IN(arena, &operands, first);
    for (size_t length = 0, spilled = 0;;) {
        while (length > LONG_CHAIN && spilled < operands.count) {
            spill(parser, &steps, &operands.items[spilled++]);
        }
        const Token *next = next_operator(parser, stop, weakest);
        if (is_complete(parser, &operators, next)) {
            Expression *right = VECTOR_POP(&operands), **left = &VECTOR_LAST(&operands);
            *left = apply_operator(arena, VECTOR_POP(&operators), *left, right);
            spilled = MIN(spilled, operands.count - 1);
        } else if (next != NULL) {
            take_operator(parser, &operators);
            VECTOR_PUSH_IN(arena, &operands, operand(parser));
            length++;
        } else {
            break;
        }
    }
    Expression *result = operands.items[0];
    if (steps.count == 0) {
        return result;
    }
    Declaration *sequence = new_declaration(arena, DECLARE_SEQUENCE, result->span);
    sequence->items = steps;
    return build_let(arena, sequence, result, result->span);
}

Expression *parse_infix_expression(Parser *parser, Expression *(*operand)(Parser *parser),
                                   const char *stop) {
    return parse_chain(parser, operand, stop, INT32_MIN);
}

Expression *parse_tight_infixes(Parser *parser, Expression *(*operand)(Parser *parser),
                                int32_t weakest) {
    return parse_chain(parser, operand, NULL, weakest);
}

Pattern *parse_infix_pattern(Parser *parser, Pattern *first, Pattern *(*operand)(Parser *parser)) {
    Patterns lefts = {0};
    Operators operators = {0};
    for (Pattern *latest = first;;) {
        const Token *next = parser_peek(parser);
        next = next->kind == TOKEN_NAME && is_infix(next) ? next : NULL;
        if (is_complete(parser, &operators, next)) {
            Symbol *name = VECTOR_POP(&operators).symbol;
            latest = build_infix_pattern(parser->arena, name, VECTOR_POP(&lefts), latest);
        } else if (next != NULL) {
            VECTOR_PUSH_IN(parser->arena, &lefts, latest);
            take_operator(parser, &operators);
            latest = operand(parser);
        } else {
            return latest;
        }
    }
}

// The connectives are associative, so a long chain can be a balanced tree.
static Expression *connect(Parser *parser, Expression **items, size_t count, bool is_and) {
    if (count == 1) {
        return items[0];
    }
    size_t split = count > LONG_CHAIN ? count / 2 : 1;
    Expression *left = connect(parser, items, split, is_and);
    Expression *right = connect(parser, items + split, count - split, is_and);
    Span span = span_join(left->span, right->span);
    Symbol *name = symbol_hidden(&parser->lexicon->symbols, is_and ? "false" : "true");
    Expression *settled = build_name(parser->arena, name, span);
    return build_if(parser->arena, left, is_and ? right : settled, is_and ? settled : right, span);
}

Expression *parse_connective(Parser *parser, Expression *(*operand)(Parser *parser),
                             const char *word, bool is_and) {
    Expression *first = operand(parser);
    if (!parser_at(parser, word)) {
        return first;
    }
    Expressions items = {0};
    VECTOR_PUSH_IN(parser->arena, &items, first);
    while (parser_accept(parser, word)) {
        VECTOR_PUSH_IN(parser->arena, &items, operand(parser));
    }
    // The last operand becomes a branch, so a clash would otherwise be blamed on the other one.
    Expression **last = &VECTOR_LAST(&items);
    Span span = parser_since(parser, first->span);
    TypeSyntax *boolean = new_type_syntax(parser->arena, WRITTEN_NAMED, span);
    boolean->name = symbol_hidden(&parser->lexicon->symbols, "bool");
    *last = build_constraint(parser->arena, *last, boolean, span);
    return connect(parser, items.items, items.count, is_and);
}
