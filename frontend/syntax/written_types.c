// Types and type bindings: see frontend/syntax/grammar.h.
#include "frontend/syntax/grammar.h"

#include "frontend/syntax/build.h"

static bool at_type_operator(Parser *parser) {
    return parser_at(parser, "->") || parser_at(parser, grammar_of(parser)->product);
}

static TypeSyntax *apply_type_name(Parser *parser, TypeSyntaxes arguments, Span start) {
    // No operator can come here, so a type may share its name with an infix.
    if (parser_peek(parser)->kind != TOKEN_NAME || at_type_operator(parser)) {
        parser_expected(parser, arguments.count > 0 ? "a type operator" : "a type");
    }
    Symbol *name = parser_take(parser).symbol;
    TypeSyntax *type = new_type_syntax(parser->arena, WRITTEN_NAMED, parser_since(parser, start));
    type->name = name;
    type->arguments = arguments;
    return type;
}

static TypeSyntax *parse_atomic_type(Parser *parser) {
    Span start = parser_here(parser);
    TypeSyntaxes arguments = {0};
    if (parser_peek(parser)->kind == TOKEN_TYPE_VARIABLE) {
        TypeSyntax *type = new_type_syntax(parser->arena, WRITTEN_VARIABLE, start);
        type->name = parser_take(parser).symbol;
        if (parser->type_variables != NULL) {
            VECTOR_PUSH_IN(parser->arena, parser->type_variables, (Name){type->name, start});
        }
        return type;
    }
    if (parser_accept(parser, "(")) {
        do {
            VECTOR_PUSH_IN(parser->arena, &arguments, parse_type(parser));
        } while (parser_accept(parser, ","));
        parser_expect(parser, ")");
        return arguments.count == 1 ? arguments.items[0]
                                    : apply_type_name(parser, arguments, start);
    }
    const Grammar *grammar = grammar_of(parser);
    TypeSyntax *other = grammar->other_type ? grammar->other_type(parser) : NULL;
    return other ? other : apply_type_name(parser, arguments, start);
}

// After a constraint, an infix is usually the value's operator: `a : int array sub 0`. Once one
// has been a type's name, so usually is the next.
bool at_postfix_type_name(Parser *parser) {
    static const char *const closers[] = {")", "]",  ",",   ";",  ";;",  "|",    ".",
                                          "=", "==", "and", "in", "end", "with", NULL};
    Token name = *parser_peek(parser);
    if (name.kind != TOKEN_NAME || token_is_prefix_name(&name) ||
        (grammar_of(parser) != NULL && grammar_of(parser)->types_take_infixes)) {
        return name.kind == TOKEN_NAME;
    }
    if (name.symbol->bindings[SPACE_TYPE] == NULL && !name.symbol->heads_a_type) {
        return false;
    }
    const Token *next = parser_look(parser, 1);
    parser->infix_was_type =
        (next->kind == TOKEN_RESERVED && token_is_among(next, closers)) ||
        parser->infix_was_type != readings_depart(&parser->lexer.readings, name.span.start);
    return parser->infix_was_type;
}

static TypeSyntax *parse_applied_type(Parser *parser) {
    Span start = parser_here(parser);
    TypeSyntax *type = parse_atomic_type(parser);
    while (!at_type_operator(parser) && at_postfix_type_name(parser)) {
        TypeSyntaxes arguments = {0};
        VECTOR_PUSH_IN(parser->arena, &arguments, type);
        type = apply_type_name(parser, arguments, start);
    }
    return type;
}

static TypeSyntax *join_types(Parser *parser, TypeSyntaxKind kind, TypeSyntaxes parts, Span start) {
    TypeSyntax *type = new_type_syntax(parser->arena, kind, parser_since(parser, start));
    type->arguments = parts;
    return type;
}

TypeSyntax *parse_type(Parser *parser) {
    parser_enter(parser);
    Span start = parser_here(parser);
    TypeSyntaxes parts = {0};
    do {
        VECTOR_PUSH_IN(parser->arena, &parts, parse_applied_type(parser));
    } while (parser_accept(parser, grammar_of(parser)->product));
    TypeSyntax *type =
        parts.count == 1 ? parts.items[0] : join_types(parser, WRITTEN_TUPLE, parts, start);
    if (parser_accept(parser, "->")) {
        TypeSyntaxes sides = {0};
        VECTOR_PUSH_IN(parser->arena, &sides, type);
        VECTOR_PUSH_IN(parser->arena, &sides, parse_type(parser));
        type = join_types(parser, WRITTEN_FUNCTION, sides, start);
    }
    parser_leave(parser);
    return type;
}

Names parse_type_parameters(Parser *parser) {
    Names parameters = {0};
    bool parenthesised = parser_accept(parser, "(");
    if (parenthesised || parser_peek(parser)->kind == TOKEN_TYPE_VARIABLE) {
        do {
            if (parser_peek(parser)->kind != TOKEN_TYPE_VARIABLE) {
                parser_expected(parser, "a type variable");
            }
            Token token = parser_take(parser);
            VECTOR_PUSH_IN(parser->arena, &parameters, (Name){token.symbol, token.span});
        } while (parenthesised && parser_accept(parser, ","));
    }
    if (parenthesised) {
        parser_expect(parser, ")");
    }
    return parameters;
}

TypeBinding parse_type_head(Parser *parser) {
    TypeBinding binding = {.parameters = parse_type_parameters(parser)};
    binding.name = parser_expect_name(parser, "the name of a type");
    binding.name.symbol->heads_a_type = true;
    return binding;
}

// A variable here is wrong twice over, and ML under Unix reports that it is unbound.
static Name parse_constructor_name(Parser *parser, const TypeBinding *binding) {
    const Token *token = parser_peek(parser);
    bool is_unbound = token->kind == TOKEN_TYPE_VARIABLE;
    VECTOR_EACH(parameter, &binding->parameters) {
        is_unbound &= parameter->symbol != token->symbol;
    }
    if (is_unbound) {
        fail_at(parser->reporter, token->span, "Unbound Type Variable: %s", token->symbol->text);
    }
    parser_accept(parser, "op");
    return parser_expect_name(parser, "a constructor");
}

Declaration *parse_type_bindings(Parser *parser, bool is_recursive,
                                 TypeSyntax *(*argument)(Parser *parser)) {
    Declaration *declaration = new_declaration(parser->arena, DECLARE_TYPES, parser_here(parser));
    do {
        is_recursive = parse_rec(parser, is_recursive);
        TypeBinding binding = parse_type_head(parser);
        binding.is_recursive = is_recursive;
        parser_expect(parser, grammar_of(parser)->defines);
        do {
            Alternative constructor = {.name = parse_constructor_name(parser, &binding)};
            constructor.argument = parser_accept(parser, "of") ? argument(parser) : NULL;
            VECTOR_PUSH_IN(parser->arena, &binding.constructors, constructor);
        } while (parser_accept(parser, "|"));
        VECTOR_PUSH_IN(parser->arena, &declaration->types, binding);
    } while (parser_accept(parser, "and"));
    declaration->span = parser_since(parser, declaration->span);
    return declaration;
}
