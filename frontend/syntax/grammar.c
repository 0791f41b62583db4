#include "frontend/syntax/grammar.h"

#include "frontend/syntax/build.h"

Name parse_prefix_name(Parser *parser) {
    if (parser_accept(parser, "op")) {
        const Token *token = parser_peek(parser);
        if (token->kind != TOKEN_RESERVED || token->symbol->fixity.kind == FIXITY_NONFIX) {
            return parser_expect_name(parser, "an identifier after \"op\"");
        }
    } else if (!token_is_prefix_name(parser_peek(parser))) {
        return (Name){0};
    }
    Token token = parser_take(parser);
    return (Name){token.symbol, token.span};
}

Name parse_label(Parser *parser, const char *what) {
    const Token *token = parser_peek(parser);
    if (!token_is_small(token) || token->constant.small < 1) {
        return parser_expect_name(parser, what);
    }
    Symbol *number = symbol_of_number(&parser->lexicon->symbols, (uint32_t)token->constant.small);
    return (Name){number, parser_take(parser).span};
}

bool parse_rec(Parser *parser, bool is_recursive) {
    while (parser_peek(parser)->kind == TOKEN_RESERVED && parser_accept(parser, "rec")) {
        is_recursive = true;
    }
    return is_recursive;
}

Expression *parse_name_or_constant(Parser *parser) {
    Span start = parser_here(parser);
    Name name = parse_prefix_name(parser);
    if (name.symbol != NULL) {
        return build_name(parser->arena, name.symbol, parser_since(parser, start));
    }
    if (parser_peek(parser)->kind == TOKEN_CONSTANT) {
        return build_constant(parser->arena, parser_take(parser).constant, start);
    }
    return NULL;
}

void expected_expression(Parser *parser) {
    const Lexer *lexer = &parser->lexer;
    uint32_t start = parser_here(parser).start;
    if (start > 0 && strncmp(lexer->source->text.bytes + start - 1, "(* ", strlen("(* ")) == 0) {
        syntax_error(parser, "A comment goes between %s and %s", lexer->rules->comment_open,
                     lexer->rules->comment_close);
    }
    if (parser_peek(parser)->kind == TOKEN_NAME) {
        const char *name = parser_peek(parser)->symbol->text;
        syntax_error(parser,
                     "I was expecting an expression; \"%s\" is an infix, so write \"op %s\"%s",
                     name, name, strcmp(name, "-") == 0 ? ", or \"~\" to negate" : "");
    }
    parser_expected(parser, "an expression");
}

// False if it is not next, or is a last semicolon.
bool accept_separator(Parser *parser, const char *separator) {
    return parser_accept(parser, separator) &&
           !(*separator == ';' && parser_allows(parser, EXTENSION_LAST_SEMICOLON) &&
             (parser_at(parser, ")") || parser_at(parser, "end")));
}

Expressions parse_separated(Parser *parser, ExpressionParser *item, const char *separator) {
    Expressions items = {0};
    do {
        VECTOR_PUSH_IN(parser->arena, &items, item(parser));
    } while (accept_separator(parser, separator));
    return items;
}

Expression *parse_list(Parser *parser, Span start) {
    const Grammar *grammar = grammar_of(parser);
    Expression *list = new_expression(parser->arena, EXPRESSION_LIST, start);
    if (!parser_at(parser, "]")) {
        list->items = parse_separated(parser, grammar->expression, grammar->list_separator);
    }
    parser_expect(parser, "]");
    list->span = parser_since(parser, start);
    return list;
}

Expression *parse_parenthesised(Parser *parser, Span start) {
    Expressions items = {0};
    bool is_sequence = false;
    if (!parser_at(parser, ")")) {
        VECTOR_PUSH_IN(parser->arena, &items, grammar_of(parser)->expression(parser));
        is_sequence = parser_at(parser, ";");
        while (accept_separator(parser, is_sequence ? ";" : ",")) {
            VECTOR_PUSH_IN(parser->arena, &items, grammar_of(parser)->expression(parser));
        }
    }
    parser_expect(parser, ")");
    Expression *inner = build_items(
        parser->arena, is_sequence ? EXPRESSION_SEQUENCE : EXPRESSION_TUPLE, items, start);
    inner->span = parser_since(parser, start);
    return inner;
}

Expression *parse_if_then_else(Parser *parser, Span start, ExpressionParser *else_part) {
    Expression *condition = grammar_of(parser)->expression(parser);
    parser_expect(parser, "then");
    Expression *if_true = grammar_of(parser)->expression(parser);
    parser_expect(parser, "else");
    Expression *if_false = else_part(parser);
    return build_if(parser->arena, condition, if_true, if_false, parser_since(parser, start));
}

Rule parse_rule(Parser *parser, ExpressionParser *body) {
    Rule rule = {0};
    VECTOR_PUSH_IN(parser->arena, &rule.patterns, parse_pattern(parser));
    parser_expect(parser, grammar_of(parser)->rule_arrow);
    rule.body = body(parser);
    return rule;
}

Rules parse_match(Parser *parser) {
    Rules rules = {0};
    do {
        VECTOR_PUSH_IN(parser->arena, &rules, parse_rule(parser, grammar_of(parser)->expression));
    } while (parser_accept(parser, "|"));
    return rules;
}

bool at_use(Parser *parser) {
    return parser_at(parser, "use") && parser_peek(parser)->symbol->bindings[SPACE_VALUE] == NULL;
}

void parse_use(Parser *parser, Phrase *phrase) {
    parser_expect(parser, "use");
    phrase->kind = PHRASE_USE;
    phrase->name = parser_expect_string_name(parser, "a file name in quotes");
}
