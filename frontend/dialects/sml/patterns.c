// Patterns.
#include "frontend/dialects/sml/parser.h"

static Pattern *parse_alternative(Parser *parser);

Pattern *sml_constrain(Parser *parser, Pattern *pattern, TypeSyntax *type) {
    Pattern *constrained =
        new_pattern(parser->arena, PATTERN_CONSTRAINT, parser_since(parser, pattern->span));
    constrained->argument = pattern;
    constrained->type = type;
    return constrained;
}

// After the first, which may be NULL if there are none.
static Patterns parse_rest(Parser *parser, Pattern *first, const char *separator) {
    Patterns items = {0};
    for (Pattern *next = first; next != NULL;) {
        VECTOR_PUSH_IN(parser->arena, &items, next);
        next = parser_accept(parser, separator) ? sml_pattern(parser) : NULL;
    }
    return items;
}

static Patterns parse_elements(Parser *parser) {
    Patterns items = parse_rest(parser, parser_at(parser, "]") ? NULL : sml_pattern(parser), ",");
    parser_expect(parser, "]");
    return items;
}

static Pattern *gather(Parser *parser, PatternKind kind, Patterns items, Span start) {
    Pattern *pattern = new_pattern(parser->arena, kind, parser_since(parser, start));
    pattern->items = items;
    return pattern;
}

static Pattern *parse_parenthesised_pattern(Parser *parser, Span start) {
    Pattern *first = parser_at(parser, ")") ? NULL : sml_pattern(parser);
    bool is_choice = parser_at(parser, "|");
    if (is_choice) {
        sml_extension(parser, parser_here(parser), "An or-pattern");
    }
    Patterns items = parse_rest(parser, first, is_choice ? "|" : ",");
    parser_expect(parser, ")");
    if (items.count != 1) {
        return gather(parser, is_choice ? PATTERN_OR : PATTERN_TUPLE, items, start);
    }
    first->span = parser_since(parser, start);
    return first;
}

// The `as` is next, and `whole` is a name, perhaps with a type.
static Pattern *finish_layered(Parser *parser, Pattern *whole) {
    Pattern *variable = whole->kind == PATTERN_CONSTRAINT ? whole->argument : whole;
    if (variable->kind != PATTERN_NAME || variable->argument != NULL ||
        symbol_is_hidden(variable->name) || variable->name->qualifier != NULL) {
        syntax_error(parser, "Only a variable can come before \"as\"");
    }
    parser_take(parser);
    variable->kind = PATTERN_VARIABLE;
    variable->argument = parse_alternative(parser);
    whole->span = parser_since(parser, whole->span);
    return whole;
}

static Field parse_field(Parser *parser) {
    bool is_name = parser_peek(parser)->kind == TOKEN_NAME;
    Field field = {.label = sml_label(parser)};
    if (!is_name || parser_at(parser, "=")) {
        parser_expect(parser, "=");
        field.pattern = sml_pattern(parser);
        return field;
    }
    field.pattern = build_name_pattern(parser->arena, field.label.symbol, NULL, field.label.span);
    if (parser_accept(parser, ":")) {
        field.pattern = sml_constrain(parser, field.pattern, parse_type(parser));
    }
    if (parser_at(parser, "as")) {
        finish_layered(parser, field.pattern);
    }
    return field;
}

static Pattern *parse_record(Parser *parser, Span start) {
    if (parser_accept(parser, "}")) {
        return gather(parser, PATTERN_TUPLE, (Patterns){0}, start);
    }
    Pattern *pattern = new_pattern(parser->arena, PATTERN_RECORD, start);
    while (!(pattern->record.is_open = parser_accept(parser, "..."))) {
        VECTOR_PUSH_IN(parser->arena, &pattern->record.fields, parse_field(parser));
        if (!parser_accept(parser, ",")) {
            break;
        }
    }
    parser_expect(parser, "}");
    pattern->span = parser_since(parser, start);
    return pattern;
}

Pattern *sml_atomic_pattern(Parser *parser) {
    Arena *arena = parser->arena;
    Span start = parser_here(parser);
    Name name = sml_prefix_name(parser);
    if (name.symbol != NULL) {
        if (name.symbol->reserved) {
            sml_require_bindable(parser, name);
        }
        return build_name_pattern(arena, name.symbol, NULL, name.span);
    }
    if (parser_peek(parser)->kind == TOKEN_CONSTANT) {
        Pattern *pattern = new_pattern(arena, PATTERN_CONSTANT, start);
        pattern->constant = parser_take(parser).constant;
        return pattern;
    }
    if (parser_accept(parser, "(")) {
        return parse_parenthesised_pattern(parser, start);
    }
    if (parser_accept(parser, "[")) {
        Patterns items = parse_elements(parser);
        return build_list_pattern(arena, &parser->lexicon->symbols, items,
                                  parser_since(parser, start));
    }
    if (parser_accept(parser, "#[")) {
        if (!parser_allows(parser, EXTENSION_VECTORS)) {
            sml_extension(parser, start, "A vector pattern");
        }
        return gather(parser, PATTERN_VECTOR, parse_elements(parser), start);
    }
    if (parser_accept(parser, "{")) {
        return parse_record(parser, start);
    }
    return parser_accept(parser, "_") ? new_pattern(arena, PATTERN_ANY, start) : NULL;
}

static Pattern *parse_operand(Parser *parser) {
    bool is_name = parser_peek(parser)->kind == TOKEN_NAME || parser_at(parser, "op");
    Pattern *pattern = sml_atomic_pattern(parser);
    if (pattern == NULL) {
        if (is_name) {
            syntax_error(parser,
                         "I was expecting a pattern; \"%s\" is an infix, so it needs \"op\"",
                         parser_peek(parser)->symbol->text);
        }
        parser_expected(parser, "a pattern");
    }
    if (is_name && parser_at(parser, "as")) {
        return finish_layered(parser, pattern);
    }
    if (is_name) {
        pattern->argument = sml_atomic_pattern(parser);
        pattern->span = parser_since(parser, pattern->span);
    }
    return pattern;
}

static Pattern *parse_alternative(Parser *parser) {
    parser_enter(parser);
    Pattern *pattern = parse_infix_pattern(parser, parse_operand(parser), parse_operand);
    while (parser_accept(parser, ":")) {
        pattern = sml_constrain(parser, pattern, parse_type(parser));
    }
    if (parser_at(parser, "as")) {
        finish_layered(parser, pattern);
    }
    parser_leave(parser);
    return pattern;
}

Pattern *sml_pattern(Parser *parser) {
    Pattern *first = parse_alternative(parser);
    if (!parser_allows(parser, EXTENSION_OR_PATTERNS) || !parser_at(parser, "|")) {
        return first;
    }
    Patterns items = {0};
    VECTOR_PUSH_IN(parser->arena, &items, first);
    while (parser_accept(parser, "|")) {
        VECTOR_PUSH_IN(parser->arena, &items, parse_alternative(parser));
    }
    return gather(parser, PATTERN_OR, items, first->span);
}
