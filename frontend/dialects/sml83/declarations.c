// Bindings, declarations, directives and top-level phrases.
#include "frontend/dialects/sml83/parser.h"

// ---- Bindings

// `variable = fun x. original x`
static ValueBinding build_alias(Parser *parser, Pattern *variable, Symbol *original) {
    Arena *arena = parser->arena;
    Span span = variable->span;
    Symbol *argument = parser_temporary(parser);
    Expression *call = build_apply(arena, build_name(arena, original, span),
                                   build_name(arena, argument, span), span);
    Rules rules = build_rules(arena, build_binder(arena, argument, span), call);
    return (ValueBinding){variable, build_function(arena, rules, span), span, .is_recursive = true};
}

static Pattern *without_constraints(Pattern *pattern) {
    while (pattern->kind == PATTERN_CONSTRAINT) {
        pattern = pattern->argument;
    }
    return pattern;
}

// The checker ties one name to each function, so `f as g = e` becomes `f = e and g = fun x. f x`.
static void add_recursive(Parser *parser, Declaration *declaration, ValueBinding binding) {
    const Pattern *outermost = without_constraints(binding.pattern);
    for (;;) {
        VECTOR_PUSH_IN(parser->arena, &declaration->values, binding);
        Pattern *layer = without_constraints(binding.pattern), *inner = layer->argument;
        if (layer->kind != PATTERN_VARIABLE || inner == NULL) {
            return;
        }
        layer->argument = NULL;
        binding = build_alias(parser, inner, outermost->name);
    }
}

// Reads one simple binding of values or types.
static void parse_binding(Parser *parser, Declaration *declaration, Declarations *selectors,
                          bool is_recursive) {
    if (declaration->kind == DECLARE_VALUES) {
        ValueBinding binding = parse_value_binding(parser);
        binding.is_recursive = is_recursive;
        if (is_recursive) {
            add_recursive(parser, declaration, binding);
        } else {
            VECTOR_PUSH_IN(parser->arena, &declaration->values, binding);
        }
    } else {
        TypeBinding binding = sml83_type_binding(parser, selectors);
        binding.is_recursive = is_recursive;
        VECTOR_PUSH_IN(parser->arena, &declaration->types, binding);
    }
}

// A `rec` takes in all the bindings after it, up to a closing parenthesis.
static void parse_bindings(Parser *parser, Declaration *declaration, Declarations *selectors,
                           bool within_rec) {
    parser_enter(parser);
    bool is_recursive = within_rec;
    do {
        while (parser_accept(parser, "rec")) {
            is_recursive = true;
        }
        if (sml83_at_enclosed_bindings(parser)) {
            parser_take(parser);
            parse_bindings(parser, declaration, selectors, is_recursive);
            parser_expect(parser, ")");
        } else {
            parse_binding(parser, declaration, selectors, is_recursive);
        }
    } while (parser_accept(parser, "and"));
    bool *ends_recursion = declaration->kind == DECLARE_VALUES
                               ? &VECTOR_LAST(&declaration->values).ends_recursion
                               : &VECTOR_LAST(&declaration->types).ends_recursion;
    *ends_recursion = !within_rec;
    declaration->span = parser_since(parser, declaration->span);
    parser_leave(parser);
}

static void parse_exception_bindings(Parser *parser, Declaration *declaration) {
    parser_enter(parser);
    do {
        if (parser_accept(parser, "(")) {
            parse_exception_bindings(parser, declaration);
            parser_expect(parser, ")");
            continue;
        }
        Alternative exception = {.name = sml83_exception_name(parser)};
        if (parser_at(parser, "of")) {
            syntax_error(parser, "The type of an exception comes after \":\", not after \"of\"");
        }
        exception.argument = parser_accept(parser, ":") ? parse_type(parser) : NULL;
        VECTOR_PUSH_IN(parser->arena, &declaration->exceptions, exception);
    } while (parser_accept(parser, "and"));
    parser_leave(parser);
}

// ---- Declarations

// The types, and then their selectors.
static Declaration *parse_types(Parser *parser, Span start) {
    Declaration *sequence = new_declaration(parser->arena, DECLARE_SEQUENCE, start);
    Declaration *types = new_declaration(parser->arena, DECLARE_TYPES, start);
    VECTOR_PUSH_IN(parser->arena, &sequence->items, types);
    parse_bindings(parser, types, &sequence->items, false);
    return sequence;
}

// The selectors are hidden with the constructors.
static Declaration *parse_abstype(Parser *parser, Span start) {
    Declaration *abstype = new_declaration(parser->arena, DECLARE_ABSTRACT, start);
    abstype->scoped.inner = parse_types(parser, start);
    parser_expect(parser, "with");
    abstype->scoped.outer = sml83_declarations(parser);
    parser_expect(parser, "end");
    return abstype;
}

static int32_t parse_precedence(Parser *parser) {
    const Token *token = parser_peek(parser);
    if (token->kind != TOKEN_CONSTANT) {
        return 0;
    }
    if (token->constant.kind != CONSTANT_SMALL || token->constant.small < 0) {
        syntax_error(parser, "A precedence is an integer from 0 to %d", SMALL_MAX);
    }
    return parser_take(parser).constant.small;
}

// `=` may be given a new precedence, but stays an infix.
static bool at_directed_name(Parser *parser, FixityKind kind) {
    return parser_peek(parser)->kind == TOKEN_NAME ||
           (kind != FIXITY_NONFIX && parser_at(parser, "="));
}

static Declaration *parse_directive(Parser *parser, FixityKind kind, Span start) {
    Fixity fixity = {kind, kind == FIXITY_NONFIX ? 0 : parse_precedence(parser), .solitary = true};
    if (!at_directed_name(parser, kind)) {
        parser_expected(parser, "an identifier");
    }
    while (at_directed_name(parser, kind)) {
        lexicon_set_fixity(parser->lexicon, parser_take(parser).symbol, fixity);
    }
    return new_declaration(parser->arena, DECLARE_SEQUENCE, start);
}

static Declaration *parse_declaration(Parser *parser) {
    Span start = parser_here(parser);
    if (parser_accept(parser, "val")) {
        Declaration *values = new_declaration(parser->arena, DECLARE_VALUES, start);
        parse_bindings(parser, values, NULL, false);
        return values;
    }
    if (parser_accept(parser, "exception")) {
        Declaration *exceptions = new_declaration(parser->arena, DECLARE_EXCEPTIONS, start);
        parse_exception_bindings(parser, exceptions);
        return exceptions;
    }
    if (parser_accept(parser, "type")) {
        return parse_types(parser, start);
    }
    if (parser_accept(parser, "abstype")) {
        return parse_abstype(parser, start);
    }
    if (parser_accept(parser, "local")) {
        return parse_classic_local(parser);
    }
    if (parser_accept(parser, "infix")) {
        return parse_directive(parser, FIXITY_LEFT, start);
    }
    if (parser_accept(parser, "infixr")) {
        return parse_directive(parser, FIXITY_RIGHT, start);
    }
    if (parser_accept(parser, "nonfix")) {
        return parse_directive(parser, FIXITY_NONFIX, start);
    }
    parser_expect(parser, "(");
    Declaration *inner = sml83_declarations(parser);
    parser_expect(parser, ")");
    return inner;
}

// There may be none. At the top level a ";" ends the phrase; elsewhere it is optional.
static Declaration *parse_sequence(Parser *parser, bool takes_semicolons) {
    parser_enter(parser);
    Declaration *sequence = new_declaration(parser->arena, DECLARE_SEQUENCE, parser_here(parser));
    for (;;) {
        if (sml83_starts_declaration(parser_peek(parser)) || parser_at(parser, "(")) {
            VECTOR_PUSH_IN(parser->arena, &sequence->items, parse_declaration(parser));
        } else if (!takes_semicolons || !parser_accept(parser, ";")) {
            parser_leave(parser);
            return sequence;
        }
    }
}

Declaration *sml83_declarations(Parser *parser) {
    static const char *const closers[] = {"in", "end", ")", NULL};
    Declaration *sequence = parse_sequence(parser, true);
    if (sequence->items.count == 0 && !token_is_among(parser_peek(parser), closers)) {
        parser_expected(parser, "a declaration");
    }
    return sequence;
}

// ---- Phrases

void sml83_phrase(Parser *parser, Phrase *phrase) {
    if (parser_at(parser, ";")) {
        phrase->kind = PHRASE_EMPTY;
    } else if (at_use(parser)) {
        parse_use(parser, phrase);
    } else if (sml83_at_declaration(parser)) {
        phrase->kind = PHRASE_DECLARATION;
        phrase->declaration = parse_sequence(parser, false);
    } else {
        phrase->kind = PHRASE_EXPRESSION;
        phrase->expression = sml83_expression(parser);
    }
    parser_expect_terminator(parser);
}
