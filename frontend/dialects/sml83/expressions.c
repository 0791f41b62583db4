// From the tightest binding to the loosest, expressions are: application, `:`, infixes, `andalso`,
// `orelse`, tuples, `raise`, `if`, `while`, `case`, the three handlers, and `fun`.
#include "frontend/dialects/sml83/parser.h"

static Expression *parse_tuple(Parser *parser);
static Expression *parse_handlers(Parser *parser, Expression *body);

// ---- Matches

static bool accept_bar(Parser *parser) {
    return !sml83_at_clause(parser) && parser_accept(parser, "|");
}

static Rules parse_rules(Parser *parser) {
    Rules rules = {0};
    parser_enter(parser);
    if (sml83_at_enclosed_match(parser)) {
        parser_take(parser);
        rules = parse_rules(parser);
        parser_expect(parser, ")");
    } else {
        do {
            VECTOR_PUSH_IN(parser->arena, &rules, parse_rule(parser, sml83_expression));
        } while (accept_bar(parser));
    }
    parser_leave(parser);
    return rules;
}

// Reads the match that ends a `case` or a `handle`.
static Expression *finish_with_match(Parser *parser, Expression *whole, Rules *rules) {
    static const TightMatch match = {parse_tuple, parse_handlers, accept_bar};
    if (!sml83_at_enclosed_match(parser)) {
        return parse_tight_match(parser, &match, whole, rules);
    }
    *rules = parse_rules(parser);
    whole->span = parser_since(parser, whole->span);
    return whole;
}

// ---- Exceptions

Name sml83_exception_name(Parser *parser) {
    parser_accept(parser, "op");
    return parser_expect_name(parser, "the name of an exception");
}

static Expression *build_raise(Arena *arena, Name exception, Expression *value, Span span) {
    Expression *raise = new_expression(arena, EXPRESSION_THROW, span);
    raise->raise.name = exception;
    raise->raise.value = value;
    return raise;
}

Expression *sml83_build_escape(Arena *arena, Name exception, Span span) {
    return build_raise(arena, exception, build_unit(arena, span), span);
}

// Leaves the rules to be read.
static Expression *begin_handler(Parser *parser, Expression *body) {
    Expression *handler = new_expression(parser->arena, EXPRESSION_HANDLE, body->span);
    handler->handle.body = body;
    handler->handle.name = sml83_exception_name(parser);
    return handler;
}

static Expression *parse_handle(Parser *parser, Expression *body) {
    parser_enter(parser);
    Expression *handle = begin_handler(parser, body);
    Expression *result = finish_with_match(parser, handle, &handle->handle.rules);
    parser_leave(parser);
    return result;
}

static Expression *parse_trap(Parser *parser, Expression *body) {
    Expression *trap = begin_handler(parser, body);
    Pattern *any = new_pattern(parser->arena, PATTERN_ANY, trap->handle.name.span);
    trap->handle.rules = build_rules(parser->arena, any, parse_tuple(parser));
    trap->span = parser_since(parser, trap->span);
    return trap;
}

static Expression *parse_handlers(Parser *parser, Expression *body) {
    for (;;) {
        if (parser_accept(parser, "handle")) {
            body = parse_handle(parser, body);
        } else if (parser_accept(parser, "trap")) {
            body = parse_trap(parser, body);
        } else if (parser_accept(parser, "?")) {
            body = build_catch(parser->arena, body, NULL, parse_tuple(parser));
        } else {
            return body;
        }
    }
}

// ---- The other forms

static Expression *parse_while(Parser *parser, Span start) {
    Expression *condition = sml83_expression(parser);
    parser_expect(parser, "do");
    Expression *body = parse_tuple(parser);
    return build_while(parser->arena, condition, body, parser_since(parser, start));
}

static Expression *parse_case(Parser *parser, Span start) {
    Expression *whole = new_expression(parser->arena, EXPRESSION_CASE, start);
    whole->match.subject = sml83_expression(parser);
    parser_expect(parser, "of");
    return finish_with_match(parser, whole, &whole->match.rules);
}

static Expression *parse_open_form(Parser *parser, Span start) {
    if (parser_accept(parser, "if")) {
        return parse_if_then_else(parser, start, parse_tuple);
    }
    if (parser_accept(parser, "case")) {
        return parse_case(parser, start);
    }
    if (parser_accept(parser, "while")) {
        return parse_while(parser, start);
    }
    refuse_modern_function(parser);
    if (parser_accept(parser, "fun")) {
        Rules rules = parse_rules(parser);
        return build_function(parser->arena, rules, parser_since(parser, start));
    }
    if (parser_accept(parser, "raise")) {
        Name exception = sml83_exception_name(parser);
        Expression *value = parse_tuple(parser);
        return build_raise(parser->arena, exception, value, parser_since(parser, start));
    }
    if (parser_accept(parser, "escape")) {
        Name exception = sml83_exception_name(parser);
        return sml83_build_escape(parser->arena, exception, parser_since(parser, start));
    }
    return NULL;
}

// The next declaration of a sequence may follow with no ";", and be in parentheses.
static Expression *parse_argument(Parser *parser) {
    bool is_declaration =
        parser_at(parser, "(") && sml83_starts_declaration(parser_look(parser, 1));
    return is_declaration ? NULL : parse_classic_atom(parser);
}

static Expression *parse_operand(Parser *parser) {
    return parse_classic_operand(parser, parse_open_form, parse_argument);
}

static Expression *parse_infixes(Parser *parser) {
    return parse_infix_expression(parser, parse_operand, NULL);
}

static Expression *parse_conjunction(Parser *parser) {
    return parse_connective(parser, parse_infixes, "andalso", true);
}

static Expression *parse_disjunction(Parser *parser) {
    return parse_connective(parser, parse_conjunction, "orelse", false);
}

static Expression *parse_tuple(Parser *parser) {
    Span start = parser_here(parser);
    Expressions items = parse_separated(parser, parse_disjunction, ",");
    return build_items(parser->arena, EXPRESSION_TUPLE, items, parser_since(parser, start));
}

Expression *sml83_expression(Parser *parser) {
    return parse_handlers(parser, parse_tuple(parser));
}
