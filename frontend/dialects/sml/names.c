// The classes of identifier (section 2.4), and the names that cannot be bound (section 2.9).
#include "frontend/dialects/sml/parser.h"

#include <ctype.h>

void sml_extension(Parser *parser, Span span, const char *what) {
    if (parser->lexicon->is_strict) {
        fail_at(parser->reporter, span,
                "Syntax Error: %s is not in the Definition, so --strict refuses it", what);
    }
}

void sml_first_bar(Parser *parser) {
    if (parser_allows(parser, EXTENSION_FIRST_BAR)) {
        parser_accept(parser, "|");
    }
}

bool sml_is_value_name(const Token *token) {
    return token->kind == TOKEN_NAME || token_is(token, "=");
}

static Name take_name(Parser *parser) {
    Token token = parser_take(parser);
    return (Name){token.symbol, token.span};
}

Name sml_prefix_name(Parser *parser) {
    if (parser_accept(parser, "op")) {
        if (!sml_is_value_name(parser_peek(parser))) {
            parser_expected(parser, "an identifier after \"op\"");
        }
        return take_name(parser);
    }
    return token_is_prefix_name(parser_peek(parser)) ? take_name(parser) : (Name){0};
}

void sml_require_short(Parser *parser, Name name) {
    if (name.symbol->qualifier != NULL) {
        fail_at(parser->reporter, name.span,
                "Syntax Error: the qualified name %s cannot be declared", name.symbol->text);
    }
}

void sml_require_bindable(Parser *parser, Name name) {
    static const char *const fixed[] = {"true", "false", "nil", "::", "ref", NULL};
    sml_require_short(parser, name);
    Token token = {.symbol = name.symbol};
    if ((token_is_among(&token, fixed) && !parser_allows(parser, EXTENSION_SMLNJ)) ||
        (token_is(&token, "=") && !parser->lexer.source->is_library)) {
        fail_at(parser->reporter, name.span, "Syntax Error: %s cannot be declared again",
                name.symbol->text);
    }
}

Name sml_constructor_name(Parser *parser, bool needs_op) {
    bool has_op = parser_accept(parser, "op");
    Name name = parser_expect_name(parser, "a constructor");
    sml_require_bindable(parser, name);
    if (strcmp(name.symbol->text, "it") == 0) {
        fail_at(parser->reporter, name.span, "Syntax Error: a constructor cannot be called it");
    }
    if (needs_op && !has_op && name.symbol->fixity.kind != FIXITY_NONFIX) {
        sml_extension(parser, name.span, "An infix constructor without \"op\"");
    }
    return name;
}

Name sml_long_module_name(Parser *parser, const char *what) {
    const Token *token = parser_peek(parser);
    if (token->kind != TOKEN_NAME || !isalpha((uint8_t)symbol_member(token->symbol)->text[0])) {
        parser_expected(parser, what);
    }
    return take_name(parser);
}

Name sml_module_name(Parser *parser, const char *what) {
    if (parser_peek(parser)->kind == TOKEN_NAME && parser_peek(parser)->symbol->qualifier != NULL) {
        syntax_error(parser, "I was expecting %s, which cannot be qualified", what);
    }
    return sml_long_module_name(parser, what);
}

Name sml_label(Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token->kind == TOKEN_NAME && token->symbol->qualifier == NULL) {
        return take_name(parser);
    }
    const char *text = parser->lexer.source->text.bytes + token->span.start;
    size_t length = token->span.end - token->span.start;
    if (token->kind != TOKEN_CONSTANT || *text == '0' || strspn(text, "0123456789") != length) {
        parser_expected(parser, "a label");
    }
    Symbol *number = symbol_intern(&parser->lexicon->symbols, text, length);
    return (Name){number, parser_take(parser).span};
}
