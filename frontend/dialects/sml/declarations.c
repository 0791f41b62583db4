// The core's declarations, and programs (section 8).
#include "frontend/dialects/sml/parser.h"

static void *parse_values(Parser *parser) {
    return sml_values(parser, strcmp(parser_take(parser).symbol->text, "fun") == 0);
}

static Declaration *parse_or_skim_values(Parser *parser, Level level) {
    Names names = {0};
    const Excerpt *excerpt = level == LEVEL_CORE ? NULL : sml_skim(parser, parse_values, &names);
    if (excerpt == NULL) {
        return parse_values(parser);
    }
    Declaration *deferred = new_declaration(parser->arena, DECLARE_DEFERRED, excerpt->span);
    deferred->deferred.names = names;
    deferred->deferred.excerpt = excerpt;
    return deferred;
}

static Declaration *parse_exceptions(Parser *parser, Span start) {
    Declaration *declaration = new_declaration(parser->arena, DECLARE_PACKETS, start);
    do {
        Alternative exception = {.name = sml_constructor_name(parser, true)};
        if (parser_accept(parser, "of")) {
            exception.argument = parse_type(parser);
        } else if (parser_accept(parser, "=")) {
            parser_accept(parser, "op");
            exception.original = parser_expect_name(parser, "the name of an exception");
        }
        VECTOR_PUSH_IN(parser->arena, &declaration->exceptions, exception);
    } while (parser_accept(parser, "and"));
    return declaration;
}

static Declaration *parse_abstype(Parser *parser, Span start) {
    Declaration *abstract = new_declaration(parser->arena, DECLARE_ABSTRACT, start);
    abstract->scoped.inner = sml_datatype_bindings(parser, false);
    if (abstract->scoped.inner->kind == DECLARE_REPLICA) {
        fail_at(parser->reporter, abstract->scoped.inner->span,
                "Syntax Error: an abstype cannot replicate a datatype");
    }
    parser_expect(parser, "with");
    abstract->scoped.outer = sml_declarations(parser, LEVEL_CORE);
    sml_expect_end(parser, start);
    return abstract;
}

static Declaration *parse_local_part(Parser *parser, Level level) {
    return sml_declarations(
        parser, level == LEVEL_TOP && parser->lexicon->is_strict ? LEVEL_STRUCTURE : level);
}

static Declaration *parse_local(Parser *parser, Span start, Level level) {
    Declaration *local = new_declaration(parser->arena, DECLARE_LOCAL, start);
    size_t inner_fixities = parser->lexicon->changes.count;
    local->scoped.inner = parse_local_part(parser, level);
    parser_expect(parser, "in");
    size_t outer_fixities = parser->lexicon->changes.count;
    local->scoped.outer = parse_local_part(parser, level);
    sml_expect_end(parser, start);
    lexicon_undo(parser->lexicon, inner_fixities, outer_fixities);
    return local;
}

static Declaration *parse_open(Parser *parser, Span start) {
    Declaration *open = new_declaration(parser->arena, DECLARE_OPEN, start);
    do {
        VECTOR_PUSH_IN(parser->arena, &open->modules,
                       sml_long_module_name(parser, "the name of a structure"));
    } while (parser_peek(parser)->kind == TOKEN_NAME);
    return open;
}

static Declaration *parse_fixity(Parser *parser, Span start, FixityKind kind) {
    Fixity fixity = {.kind = kind};
    const Token *token = parser_peek(parser);
    if (kind != FIXITY_NONFIX && token->kind == TOKEN_CONSTANT) {
        if (token->span.end - token->span.start != 1) {
            syntax_error(parser, "A precedence is one digit");
        }
        fixity.precedence = parser_take(parser).constant.small;
    }
    do {
        if (!sml_is_value_name(parser_peek(parser))) {
            parser_expected(parser, "an identifier");
        }
        Token name = parser_take(parser);
        sml_require_short(parser, (Name){name.symbol, name.span});
        lexicon_set_fixity(parser->lexicon, name.symbol, fixity);
    } while (sml_is_value_name(parser_peek(parser)));
    return new_declaration(parser->arena, DECLARE_SEQUENCE, start);
}

// `do E` stands for `val () = E`.
static Declaration *parse_do(Parser *parser, Span start) {
    Names *outer = parser->type_variables;
    TypeVariables *variables = ARENA_NEW(parser->arena, TypeVariables);
    parser->type_variables = &variables->unguarded;
    Pattern *unit = new_pattern(parser->arena, PATTERN_TUPLE, start);
    Declaration *declaration =
        build_binding(parser->arena, DECLARE_VALUES, unit, sml_expression(parser));
    declaration->type_variables = variables;
    parser->type_variables = outer;
    return declaration;
}

static Declaration *parse_form(Parser *parser, Span start, Level level) {
    if (parser_at(parser, "val") || parser_at(parser, "fun")) {
        return parse_or_skim_values(parser, level);
    }
    if (parser_accept(parser, "type")) {
        return sml_type_bindings(parser, false);
    }
    if (parser_accept(parser, "datatype")) {
        return sml_datatype_bindings(parser, false);
    }
    if (parser_accept(parser, "exception")) {
        return parse_exceptions(parser, start);
    }
    if (parser_accept(parser, "abstype")) {
        return parse_abstype(parser, start);
    }
    if (parser_accept(parser, "local")) {
        return parse_local(parser, start, level);
    }
    if (parser_accept(parser, "open")) {
        return parse_open(parser, start);
    }
    if (parser_allows(parser, EXTENSION_DO) && parser_accept(parser, "do")) {
        return parse_do(parser, start);
    }
    static const char *const directives[] = {
        [FIXITY_NONFIX] = "nonfix", [FIXITY_LEFT] = "infix", [FIXITY_RIGHT] = "infixr"};
    for (FixityKind kind = FIXITY_NONFIX; kind <= FIXITY_RIGHT; kind++) {
        if (parser_accept(parser, directives[kind])) {
            return parse_fixity(parser, start, kind);
        }
    }
    return sml_module_declaration(parser, level);
}

Declaration *sml_declaration(Parser *parser, Level level) {
    parser_enter(parser);
    Span start = parser_here(parser);
    Declaration *declaration = parse_form(parser, start, level);
    if (declaration != NULL) {
        declaration->span = parser_since(parser, start);
    }
    parser_leave(parser);
    return declaration;
}

static Declaration *parse_sequence(Parser *parser, Level level, bool takes_semicolons) {
    Span start = parser_here(parser);
    Declaration *sequence = new_declaration(parser->arena, DECLARE_SEQUENCE, start);
    for (;;) {
        while (takes_semicolons && parser_accept(parser, ";")) {
        }
        bool recovers =
            parser->reporter->recovers && level != LEVEL_CORE && !parser->lexer.source->is_library;
        Declaration *item =
            recovers ? sml_declaration_or_error(parser, level) : sml_declaration(parser, level);
        if (item == NULL) {
            sequence->span = parser_since(parser, start);
            return sequence;
        }
        VECTOR_PUSH_IN(parser->arena, &sequence->items, item);
    }
}

Declaration *sml_declarations(Parser *parser, Level level) {
    return parse_sequence(parser, level, true);
}

void sml_phrase(Parser *parser, Phrase *phrase) {
    parser->type_variables = NULL;
    if (parser_accept(parser, ";")) {
        phrase->kind = PHRASE_EMPTY;
        return;
    }
    Span start = parser_here(parser);
    phrase->kind = PHRASE_DECLARATION;
    phrase->declaration = parse_sequence(parser, LEVEL_TOP, false);
    if (phrase->declaration->items.count == 0) {
        phrase->kind = PHRASE_EXPRESSION;
        phrase->type_variables = ARENA_NEW(parser->arena, TypeVariables);
        parser->type_variables = &phrase->type_variables->unguarded;
        phrase->expression = sml_expression(parser);
        phrase->expression->span = parser_since(parser, start);
    }
    parser_expect_terminator(parser);
}
