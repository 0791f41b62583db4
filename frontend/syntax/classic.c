#include "frontend/syntax/classic.h"

#include "frontend/syntax/build.h"

static Expression *parse_sequence(Parser *parser, const char *closing, Span start) {
    Expressions items = parse_separated(parser, grammar_of(parser)->expression, ";");
    parser_expect(parser, closing);
    return build_items(parser->arena, EXPRESSION_SEQUENCE, items, parser_since(parser, start));
}

static Expression *parse_let(Parser *parser, Span start) {
    size_t scope = parser->lexicon->changes.count;
    Declaration *declaration = grammar_of(parser)->declarations(parser);
    parser_expect(parser, "in");
    Expression *body = parse_sequence(parser, "end", parser_here(parser));
    lexicon_close_scope(parser->lexicon, scope);
    return build_let(parser->arena, declaration, body, parser_since(parser, start));
}

Expression *parse_classic_atom(Parser *parser) {
    Span start = parser_here(parser);
    if (parser_accept(parser, "(")) {
        Expression *inner = parser_accept(parser, ")") ? build_unit(parser->arena, start)
                                                       : parse_sequence(parser, ")", start);
        inner->span = parser_since(parser, start);
        return inner;
    }
    if (parser_accept(parser, "[")) {
        return parse_list(parser, start);
    }
    return parser_accept(parser, "let") ? parse_let(parser, start) : parse_name_or_constant(parser);
}

Expression *expect_classic_atom(Parser *parser) {
    Expression *atom = parse_classic_atom(parser);
    if (atom == NULL) {
        expected_expression(parser);
    }
    return atom;
}

Expression *parse_classic_operand(Parser *parser, Expression *(*open_form)(Parser *, Span start),
                                  ExpressionParser *argument) {
    parser_enter(parser);
    Span start = parser_here(parser);
    Expression *result = open_form(parser, start);
    if (result == NULL) {
        result = expect_classic_atom(parser);
        for (Expression *atom; (atom = argument(parser)) != NULL;) {
            result = build_apply(parser->arena, result, atom, parser_since(parser, start));
        }
    }
    while (parser_accept(parser, ":")) {
        TypeSyntax *type = parse_type(parser);
        result = build_constraint(parser->arena, result, type, parser_since(parser, start));
    }
    parser_leave(parser);
    return result;
}

// Whether the patterns after the `fun` that is next lead to the mark of a definition, and not to
// the arrow of a rule.
static bool at_modern_function(Parser *parser) {
    const Grammar *grammar = grammar_of(parser);
    const char *inner_words[] = {"(", ")", "[", "]", ",", ":", grammar->wildcard, "as", "op", NULL};
    Bookmark start = parser_bookmark(parser);
    bool has_mark = false;
    const Token *token;
    long lists = 0;
    do {
        parser_take(parser);
        token = parser_peek(parser);
        has_mark |= token_is(token, "=") || token_is(token, grammar->defines);
        lists += token_is(token, "[") - token_is(token, "]");
    } while (token->kind == TOKEN_RESERVED
                 ? token_is_among(token, inner_words) || (lists > 0 && token_is(token, ";"))
                 : token->kind != TOKEN_END);
    bool found = has_mark && !token_is(token, grammar->rule_arrow);
    parser_go_back(parser, start);
    return found;
}

void refuse_modern_function(Parser *parser) {
    if (parser_at(parser, "fun") && at_modern_function(parser)) {
        syntax_error(parser, "A function is declared with \"val\" or \"val rec\"; "
                             "\"fun\" starts an expression such as fun x. x");
    }
}

// Which part a trap guards shows only once it has been read, so it is built around a placeholder.
Expression *parse_tight_match(Parser *parser, const TightMatch *syntax, const Expression *whole,
                              Rules *rules) {
    for (;;) {
        Rule rule = parse_rule(parser, syntax->body);
        Expression *guarded = arena_copy(parser->arena, rule.body, sizeof(Expression));
        Span span = parser_since(parser, whole->span);
        Expression *trapped = syntax->traps(parser, guarded);
        bool is_last = !syntax->accept_bar(parser);
        rule.body = is_last ? rule.body : trapped;
        VECTOR_PUSH_IN(parser->arena, rules, rule);
        if (is_last) {
            *guarded = *whole;
            guarded->span = span;
            trapped->span = parser_since(parser, span);
            return trapped;
        }
    }
}

Declaration *parse_classic_local(Parser *parser) {
    Declaration *local = new_declaration(parser->arena, DECLARE_LOCAL, parser_here(parser));
    size_t scope = parser->lexicon->changes.count;
    local->scoped.inner = grammar_of(parser)->declarations(parser);
    size_t inner_end = parser->lexicon->changes.count;
    parser_expect(parser, "in");
    local->scoped.outer = grammar_of(parser)->declarations(parser);
    parser_expect(parser, "end");
    lexicon_undo(parser->lexicon, scope, inner_end);
    return local;
}
