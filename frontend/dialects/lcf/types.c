// Types as written: `->` binds more weakly than `+`, and that than `#`. All group to the right.
#include "frontend/dialects/lcf/parser.h"

#include "frontend/syntax/grammar.h"

#include <ctype.h>

static bool at_type_name(Parser *parser) {
    const Token *token = parser_peek(parser);
    return token->kind == TOKEN_NAME && isalpha((uint8_t)token->symbol->text[0]);
}

static Name expect_type_name(Parser *parser, const char *what) {
    if (!at_type_name(parser)) {
        parser_expected(parser, what);
    }
    return parser_expect_name(parser, what);
}

// Stars, and perhaps a word or number that touches them. To the lexer, `*a` is a product.
static Name parse_variable(Parser *parser) {
    if (!parser_at(parser, "*")) {
        parser_expected(parser, "a type variable");
    }
    Span span = parser_take(parser).span;
    while (parser_here(parser).start == parser->taken_end &&
           (parser_at(parser, "*") ||
            isalnum((uint8_t)parser->lexer.source->text.bytes[parser->taken_end]))) {
        parser_take(parser);
    }
    span = parser_since(parser, span);
    const char *text = parser->lexer.source->text.bytes + span.start;
    return (Name){symbol_intern(&parser->lexicon->symbols, text, span.end - span.start), span};
}

static TypeSyntax *apply_name(Parser *parser, TypeSyntaxes arguments, Span start) {
    Name name = expect_type_name(parser, arguments.count > 0 ? "a type operator" : "a type");
    TypeSyntax *type = new_type_syntax(parser->arena, WRITTEN_NAMED, parser_since(parser, start));
    type->name = name.symbol;
    type->arguments = arguments;
    return type;
}

static TypeSyntax *parse_atom(Parser *parser) {
    Span start = parser_here(parser);
    if (parser_at(parser, "*")) {
        Name name = parse_variable(parser);
        TypeSyntax *type = new_type_syntax(parser->arena, WRITTEN_VARIABLE, name.span);
        type->name = name.symbol;
        return type;
    }
    if (parser_accept(parser, ".")) {
        return new_type_syntax(parser->arena, WRITTEN_TUPLE, start);
    }
    TypeSyntaxes arguments = {0};
    if (parser_accept(parser, "(") && !parser_accept(parser, ")")) {
        do {
            VECTOR_PUSH_IN(parser->arena, &arguments, lcf_type(parser));
        } while (parser_accept(parser, ","));
        parser_expect(parser, ")");
    }
    return arguments.count == 1 ? arguments.items[0] : apply_name(parser, arguments, start);
}

static TypeSyntax *parse_applied(Parser *parser) {
    Span start = parser_here(parser);
    TypeSyntax *type = parse_atom(parser);
    while (at_type_name(parser) && at_postfix_type_name(parser)) {
        TypeSyntaxes arguments = {0};
        VECTOR_PUSH_IN(parser->arena, &arguments, type);
        type = apply_name(parser, arguments, start);
    }
    return type;
}

static const struct {
    const char *word;
    TypeSyntaxKind kind;
} operators[] = {{"->", WRITTEN_FUNCTION}, {"+", WRITTEN_NAMED}, {"#", WRITTEN_TUPLE}};

static TypeSyntax *parse_level(Parser *parser, size_t level) {
    if (level == COUNT_OF(operators)) {
        return parse_applied(parser);
    }
    Span start = parser_here(parser);
    TypeSyntax *left = parse_level(parser, level + 1);
    if (!parser_at(parser, operators[level].word)) {
        return left;
    }
    TypeSyntax *type = new_type_syntax(parser->arena, operators[level].kind, start);
    type->name = parser_take(parser).symbol;
    VECTOR_PUSH_IN(parser->arena, &type->arguments, left);
    parser_enter(parser);
    VECTOR_PUSH_IN(parser->arena, &type->arguments, parse_level(parser, level));
    parser_leave(parser);
    type->span = parser_since(parser, start);
    return type;
}

TypeSyntax *lcf_type(Parser *parser) {
    parser_enter(parser);
    TypeSyntax *type = parse_level(parser, 0);
    parser_leave(parser);
    return type;
}

TypeBinding lcf_type_head(Parser *parser) {
    TypeBinding binding = {0};
    if (parser_at(parser, "*")) {
        VECTOR_PUSH_IN(parser->arena, &binding.parameters, parse_variable(parser));
    } else if (parser_accept(parser, "(") && !parser_accept(parser, ")")) {
        do {
            VECTOR_PUSH_IN(parser->arena, &binding.parameters, parse_variable(parser));
        } while (parser_accept(parser, ","));
        parser_expect(parser, ")");
    }
    binding.name = expect_type_name(parser, "the name of a type");
    binding.name.symbol->heads_a_type = true;
    return binding;
}
