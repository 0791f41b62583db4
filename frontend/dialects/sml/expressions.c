// Expressions, by the precedences of appendix B.
#include "frontend/dialects/sml/parser.h"

// These extend as far to the right as they can.
static const char *const OPEN_FORMS[] = {"fn", "case", "if", "while", "raise", NULL};

// Unless the function's name has since become a constructor's, which a `=>` would show.
static void refuse_swallowed_clause(Parser *parser, Span match) {
    Bookmark start = parser_bookmark(parser);
    sml_pattern(parser);
    bool is_rule = parser_at(parser, "=>");
    parser_go_back(parser, start);
    if (!is_rule) {
        add_note(parser->reporter, place_here(parser->reporter, match),
                 "Put this expression in parentheses, so that it ends before the |");
        fail_at(parser->reporter, start.next,
                "Syntax Error: this clause of %s is read as one more rule of the match before it",
                parser->function->text);
    }
}

// `start` is the keyword that they belong to.
static Rules parse_rules(Parser *parser, Span start) {
    Rules rules = {0};
    sml_first_bar(parser);
    do {
        Rule rule = {0};
        const Token *first = parser_peek(parser);
        if (rules.count > 0 && first->symbol != NULL && first->symbol == parser->function &&
            !token_is(parser_look(parser, 1), "=>") &&
            first->symbol->fixity.kind == FIXITY_NONFIX) {
            refuse_swallowed_clause(parser, start);
        }
        VECTOR_PUSH_IN(parser->arena, &rule.patterns, sml_pattern(parser));
        parser_expect(parser, "=>");
        rule.body = sml_expression(parser);
        VECTOR_PUSH_IN(parser->arena, &rules, rule);
    } while (parser_accept(parser, "|"));
    return rules;
}

// ---- Atoms

// `{a : t}` stands for `{a = a : t}`.
static Expression *parse_pun(Parser *parser, Name label) {
    Expression *value = build_name(parser->arena, label.symbol, label.span);
    if (!parser_accept(parser, ":")) {
        return value;
    }
    TypeSyntax *type = parse_type(parser);
    return build_constraint(parser->arena, value, type, parser_since(parser, label.span));
}

static Expression *parse_record(Parser *parser, Span start) {
    if (parser_accept(parser, "}")) {
        return build_unit(parser->arena, parser_since(parser, start));
    }
    Expression *record = new_expression(parser->arena, EXPRESSION_RECORD, start);
    do {
        bool may_pun =
            parser_allows(parser, EXTENSION_PUNS) && parser_peek(parser)->kind == TOKEN_NAME;
        Field field = {.label = sml_label(parser)};
        if (may_pun && !parser_at(parser, "=")) {
            field.value = parse_pun(parser, field.label);
        } else {
            parser_expect(parser, "=");
            field.value = sml_expression(parser);
        }
        VECTOR_PUSH_IN(parser->arena, &record->record.fields, field);
    } while (parser_accept(parser, ","));
    parser_expect(parser, "}");
    record->span = parser_since(parser, start);
    return record;
}

static Expression *select_field(Arena *arena, Symbol *label, Expression *record, Span span) {
    Expression *selection = new_expression(arena, EXPRESSION_SELECT, span);
    selection->field.record = record;
    selection->field.label = label;
    return selection;
}

static Expression *parse_selector(Parser *parser, Span start) {
    Arena *arena = parser->arena;
    Symbol *label = sml_label(parser).symbol, *record = parser_temporary(parser);
    Span span = parser_since(parser, start);
    Expression *body = select_field(arena, label, build_name(arena, record, span), span);
    return build_function(arena, build_rules(arena, build_binder(arena, record, span), body), span);
}

static Expression *parse_let(Parser *parser, Span start) {
    size_t fixities = parser->lexicon->changes.count;
    Declaration *declaration = sml_declarations(parser, LEVEL_CORE);
    parser_expect(parser, "in");
    Span body_start = parser_here(parser);
    Expressions items = {0};
    do { // a declaration after a semicolon shows that the `end` is missing
        VECTOR_PUSH_IN(parser->arena, &items, sml_expression(parser));
    } while (accept_separator(parser, ";") && !sml_starts_declaration(parser_peek(parser)));
    Expression *body =
        build_items(parser->arena, EXPRESSION_SEQUENCE, items, parser_since(parser, body_start));
    sml_expect_end(parser, start);
    lexicon_close_scope(parser->lexicon, fixities);
    return build_let(parser->arena, declaration, body, parser_since(parser, start));
}

static Expression *parse_vector(Parser *parser, Span start) {
    if (!parser_allows(parser, EXTENSION_VECTORS)) {
        sml_extension(parser, start, "A vector expression");
    }
    Expression *vector = parse_list(parser, start);
    vector->kind = EXPRESSION_VECTOR;
    return vector;
}

// NULL if none starts here.
static Expression *parse_atom(Parser *parser) {
    static const struct {
        const char *opening;
        Expression *(*parse)(Parser *parser, Span start);
    } forms[] = {{"(", parse_parenthesised}, {"[", parse_list},  {"{", parse_record},
                 {"#", parse_selector},      {"let", parse_let}, {"#[", parse_vector}};
    Span start = parser_here(parser);
    if (parser_peek(parser)->kind == TOKEN_CONSTANT) {
        return build_constant(parser->arena, parser_take(parser).constant, start);
    }
    Name name = sml_prefix_name(parser);
    if (name.symbol != NULL) {
        return build_name(parser->arena, name.symbol, parser_since(parser, start));
    }
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (parser_accept(parser, forms[i].opening)) {
            return forms[i].parse(parser, start);
        }
    }
    if (parser_at(parser, "=") && parser_peek(parser)->symbol->fixity.kind == FIXITY_NONFIX) {
        return build_name(parser->arena, parser_take(parser).symbol, start);
    }
    return NULL;
}

// ---- Operators

static void refuse_open_form(Parser *parser, const char *role) {
    if (token_is_among(parser_peek(parser), OPEN_FORMS)) {
        syntax_error(parser, "An expression that starts with \"%s\" needs parentheses to be %s",
                     parser_peek(parser)->symbol->text, role);
    }
}

static Expression *parse_application(Parser *parser) {
    Span start = parser_here(parser);
    bool selects = parser_at(parser, "#");
    Expression *function = parse_atom(parser);
    if (function == NULL) {
        refuse_open_form(parser, "the operand of an infix");
        expected_expression(parser);
    }
    for (Expression *argument; (argument = parse_atom(parser)) != NULL; selects = false) {
        Span span = parser_since(parser, start);
        function =
            selects ? select_field(parser->arena, function->match.rules.items[0].body->field.label,
                                   argument, span)
                    : build_apply(parser->arena, function, argument, span);
    }
    refuse_open_form(parser, "an argument");
    return function;
}

static Expression *parse_typed(Parser *parser) {
    if (token_is_among(parser_peek(parser), OPEN_FORMS)) {
        return sml_expression(parser);
    }
    Expression *value = parse_infix_expression(parser, parse_application, NULL);
    while (parser_accept(parser, ":")) {
        TypeSyntax *type = parse_type(parser);
        value = build_constraint(parser->arena, value, type, parser_since(parser, value->span));
    }
    return value;
}

static Expression *parse_conjunction(Parser *parser) {
    return parse_connective(parser, parse_typed, "andalso", true);
}

static Expression *parse_handled(Parser *parser) {
    Expression *body = parse_connective(parser, parse_conjunction, "orelse", false);
    Span start = parser_here(parser);
    if (!parser_accept(parser, "handle")) {
        return body;
    }
    Expression *handled = new_expression(parser->arena, EXPRESSION_HANDLE_ANY, body->span);
    handled->handle.body = body;
    handled->handle.rules = parse_rules(parser, start);
    return handled;
}

static Expression *parse_form(Parser *parser, Span start) {
    Arena *arena = parser->arena;
    if (parser_accept(parser, "fn")) {
        return build_function(arena, parse_rules(parser, start), start);
    }
    if (parser_accept(parser, "if")) {
        return parse_if_then_else(parser, start, sml_expression);
    }
    if (parser_accept(parser, "case")) {
        Expression *match = new_expression(arena, EXPRESSION_CASE, start);
        match->match.subject = sml_expression(parser);
        parser_expect(parser, "of");
        match->match.rules = parse_rules(parser, start);
        return match;
    }
    if (parser_accept(parser, "while")) {
        Expression *condition = sml_expression(parser);
        parser_expect(parser, "do");
        Expression *body = sml_expression(parser);
        return build_while(arena, condition, body, parser_since(parser, start));
    }
    if (parser_accept(parser, "raise")) {
        Expression *raise = new_expression(arena, EXPRESSION_RAISE_ANY, start);
        raise->raise.value = sml_expression(parser);
        return raise;
    }
    return parse_handled(parser);
}

Expression *sml_expression(Parser *parser) {
    parser_enter(parser);
    Span start = parser_here(parser);
    Expression *expression = parse_form(parser, start);
    expression->span = parser_since(parser, start);
    parser_leave(parser);
    return expression;
}
