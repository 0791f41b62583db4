// Patterns, and value bindings, whose heads are read as patterns: see frontend/syntax/grammar.h.
#include "frontend/syntax/grammar.h"

#include "frontend/syntax/build.h"

static Patterns parse_patterns_until(Parser *parser, const char *separator, const char *closing) {
    Patterns items = {0};
    if (!parser_accept(parser, closing)) {
        bool commas = strcmp(separator, ",") == 0;
        do {
            VECTOR_PUSH_IN(parser->arena, &items,
                           commas ? parse_pattern_element(parser) : parse_pattern(parser));
        } while (parser_accept(parser, separator));
        parser_expect(parser, closing);
    }
    return items;
}

// NULL if no atomic pattern starts here.
static Pattern *parse_atomic_pattern(Parser *parser) {
    const Grammar *grammar = grammar_of(parser);
    Arena *arena = parser->arena;
    Span start = parser_here(parser);
    if (parser_accept(parser, grammar->wildcard)) {
        return new_pattern(arena, PATTERN_ANY, start);
    }
    if (parser_peek(parser)->kind == TOKEN_CONSTANT) {
        Pattern *pattern = new_pattern(arena, PATTERN_CONSTANT, start);
        pattern->constant = parser_take(parser).constant;
        return pattern;
    }
    if (parser_accept(parser, "(")) {
        Patterns items = parse_patterns_until(parser, ",", ")");
        Pattern *pattern = build_tuple_pattern(arena, items, start);
        pattern->span = parser_since(parser, start);
        return pattern;
    }
    if (parser_accept(parser, "[")) {
        Patterns items = parse_patterns_until(parser, grammar->list_separator, "]");
        return build_list_pattern(arena, &parser->lexicon->symbols, items,
                                  parser_since(parser, start));
    }
    Name name = parse_prefix_name(parser);
    if (name.symbol != NULL && name.symbol->reserved) {
        fail_at(parser->reporter, name.span, "Syntax Error: %s cannot be rebound",
                name.symbol->text);
    }
    if (name.symbol != NULL) {
        return build_name_pattern(arena, name.symbol, NULL, name.span);
    }
    return grammar->other_pattern ? grammar->other_pattern(parser) : NULL;
}

static Pattern *parse_applied_pattern(Parser *parser) {
    Pattern *pattern = parse_atomic_pattern(parser);
    if (pattern == NULL) {
        parser_expected(parser, "a pattern");
    }
    if (pattern->kind == PATTERN_NAME && pattern->argument == NULL &&
        !symbol_is_hidden(pattern->name)) {
        pattern->argument = parse_atomic_pattern(parser);
        pattern->span = parser_since(parser, pattern->span);
    }
    return pattern;
}

static Pattern *constrain_pattern(Parser *parser, Pattern *pattern, TypeSyntax *type) {
    Pattern *constrained =
        new_pattern(parser->arena, PATTERN_CONSTRAINT, parser_since(parser, pattern->span));
    constrained->argument = pattern;
    constrained->type = type;
    return constrained;
}

static Pattern *parse_pattern_constraints(Parser *parser, Pattern *pattern) {
    while (parser_accept(parser, ":")) {
        pattern = constrain_pattern(parser, pattern, parse_type(parser));
    }
    return pattern;
}

static Pattern *parse_pattern_operand(Parser *parser) {
    return parse_pattern_constraints(parser, parse_applied_pattern(parser));
}

// Carries on from the first operand of a tuple's element.
static Pattern *finish_element(Parser *parser, Pattern *first) {
    Pattern *pattern = parse_infix_pattern(parser, first, parse_pattern_operand);
    if (parser_peek(parser)->kind != TOKEN_RESERVED || !parser_at(parser, "as")) {
        return pattern;
    }
    Pattern *variable = pattern->kind == PATTERN_CONSTRAINT ? pattern->argument : pattern;
    if (variable->kind != PATTERN_NAME || variable->argument != NULL) {
        syntax_error(parser, "Only a variable can come before \"as\"");
    }
    parser_take(parser);
    variable->kind = PATTERN_VARIABLE;
    variable->argument = parse_pattern_element(parser);
    pattern->span = parser_since(parser, pattern->span);
    return pattern;
}

Pattern *parse_pattern_element(Parser *parser) {
    parser_enter(parser);
    Pattern *pattern = finish_element(parser, parse_pattern_operand(parser));
    parser_leave(parser);
    return pattern;
}

Pattern *finish_pattern_element(Parser *parser, Pattern *first) {
    return finish_element(parser, parse_pattern_constraints(parser, first));
}

static Pattern *finish_pattern(Parser *parser, Pattern *first) {
    if (!parser_at(parser, ",")) {
        return first;
    }
    Patterns items = {0};
    VECTOR_PUSH_IN(parser->arena, &items, first);
    while (parser_accept(parser, ",")) {
        VECTOR_PUSH_IN(parser->arena, &items, parse_pattern_element(parser));
    }
    return build_tuple_pattern(parser->arena, items, parser_since(parser, first->span));
}

Pattern *parse_pattern(Parser *parser) {
    return finish_pattern(parser, parse_pattern_element(parser));
}

// A function's head is read as a pattern that applies its name, perhaps as an infix, to its first
// argument. Any further arguments and the result type come after that.
static Pattern *parse_head(Parser *parser) {
    return parse_infix_pattern(parser, parse_applied_pattern(parser), parse_applied_pattern);
}

static bool is_application(const Pattern *head) {
    return head->kind == PATTERN_NAME && head->argument != NULL && !symbol_is_hidden(head->name);
}

static Patterns parse_parameters(Parser *parser, Pattern *head) {
    Patterns parameters = {0};
    for (Pattern *next = head->argument; next != NULL; next = parse_atomic_pattern(parser)) {
        VECTOR_PUSH_IN(parser->arena, &parameters, next);
    }
    return parameters;
}

static TypeSyntax *parse_optional_type(Parser *parser) {
    return parser_accept(parser, ":") ? parse_type(parser) : NULL;
}

static Expression *parse_right_side(Parser *parser, TypeSyntax *type) {
    parser_expect(parser, grammar_of(parser)->defines);
    Expression *body = grammar_of(parser)->expression(parser);
    return type ? build_constraint(parser->arena, body, type, body->span) : body;
}

static Rule parse_further_clause(Parser *parser, const Symbol *name, size_t parameter_count) {
    Pattern *head = parse_head(parser);
    if (!is_application(head) || head->name != name) {
        fail_at(parser->reporter, head->span,
                "Syntax Error: I was expecting another clause of the function %s", name->text);
    }
    Rule rule = {.patterns = parse_parameters(parser, head)};
    Span span = parser_since(parser, head->span);
    if (rule.patterns.count != parameter_count) {
        fail_at(parser->reporter, span,
                "Syntax Error: the clauses of %s have different numbers of arguments", name->text);
    }
    if (parameter_count > 1 && !grammar_of(parser)->curried_clauses) {
        fail_at(parser->reporter, span,
                "Syntax Error: curried functions cannot be defined by case analysis\n"
                "Give %s a tuple of arguments, or use \"case\" in its body",
                name->text);
    }
    rule.body = parse_right_side(parser, parse_optional_type(parser));
    return rule;
}

ValueBinding parse_value_binding(Parser *parser) {
    Pattern *head = parse_head(parser);
    Patterns parameters = is_application(head) ? parse_parameters(parser, head) : (Patterns){0};
    TypeSyntax *type = parse_optional_type(parser);
    if (parameters.count == 0 ||
        (parameters.count == 1 && !parser_at(parser, grammar_of(parser)->defines))) {
        Pattern *first = type ? constrain_pattern(parser, head, type) : head;
        Pattern *pattern = finish_pattern(parser, finish_element(parser, first));
        Expression *value = parse_right_side(parser, NULL);
        return (ValueBinding){pattern, value, .span = parser_since(parser, pattern->span)};
    }
    Rules clauses = {0};
    VECTOR_PUSH_IN(parser->arena, &clauses, (Rule){parameters, parse_right_side(parser, type)});
    while (parser_accept(parser, "|")) {
        VECTOR_PUSH_IN(parser->arena, &clauses,
                       parse_further_clause(parser, head->name, parameters.count));
    }
    Span span = parser_since(parser, head->span);
    Expression *function = build_function(parser->arena, clauses, span);
    function->match.is_stepwise = !grammar_of(parser)->curried_clauses;
    return (ValueBinding){build_name_pattern(parser->arena, head->name, NULL, head->span), function,
                          span, .is_clausal = true};
}

Declaration *parse_value_bindings(Parser *parser, bool is_recursive) {
    Declaration *declaration = new_declaration(parser->arena, DECLARE_VALUES, parser_here(parser));
    do {
        is_recursive = parse_rec(parser, is_recursive);
        ValueBinding binding = parse_value_binding(parser);
        binding.is_recursive = is_recursive;
        VECTOR_PUSH_IN(parser->arena, &declaration->values, binding);
    } while (parser_accept(parser, "and"));
    declaration->span = parser_since(parser, declaration->span);
    return declaration;
}
