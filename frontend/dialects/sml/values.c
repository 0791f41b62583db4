// Value declarations, and the clausal functions of appendix B's figure 21.
#include "frontend/dialects/sml/parser.h"

// Rule 26: what a recursive binding names is a variable, whatever it was before.
static void bind_afresh(Parser *parser, Pattern *pattern) {
    for (; pattern != NULL; pattern = pattern->argument) {
        if (pattern->kind == PATTERN_NAME && pattern->argument == NULL) {
            pattern->kind = PATTERN_VARIABLE;
        }
        if (pattern->kind == PATTERN_VARIABLE) {
            pattern->is_recursive = true;
            sml_require_bindable(parser, (Name){pattern->name, pattern->span});
        }
    }
}

static ValueBinding parse_binding(Parser *parser, bool is_recursive) {
    Pattern *pattern = sml_pattern(parser);
    if (is_recursive) {
        bind_afresh(parser, pattern);
    }
    parser_expect(parser, "=");
    Expression *value = sml_expression(parser);
    return (ValueBinding){pattern, value, parser_since(parser, pattern->span),
                          .is_recursive = is_recursive};
}

// ---- Clauses

typedef struct {
    Name name;
    Patterns parameters;
} Head;

static bool at_infix_name(Parser *parser) {
    const Token *token = parser_peek(parser);
    return token->kind == TOKEN_NAME && token->symbol->fixity.kind != FIXITY_NONFIX;
}

static Pattern *expect_atom(Parser *parser) {
    Pattern *pattern = sml_atomic_pattern(parser);
    if (pattern == NULL) {
        parser_expected(parser, "a pattern for the function's argument");
    }
    return pattern;
}

static void parse_parameters(Parser *parser, Head *head) {
    for (Pattern *next; (next = sml_atomic_pattern(parser)) != NULL;) {
        VECTOR_PUSH_IN(parser->arena, &head->parameters, next);
    }
    if (at_infix_name(parser)) {
        syntax_error(parser, "An argument that has the infix \"%s\" in it needs parentheses",
                     parser_peek(parser)->symbol->text);
    }
}

// After its left operand.
static Head parse_infix_head(Parser *parser, Pattern *left) {
    Token name = parser_take(parser);
    Head head = {.name = {name.symbol, name.span}};
    Pattern *whole = build_infix_pattern(parser->arena, name.symbol, left, expect_atom(parser));
    VECTOR_PUSH_IN(parser->arena, &head.parameters, whole->argument);
    return head;
}

// `f p ...`, `p f p` or `(p f p) ...`. The last is known only once no infix follows the bracket.
static Head parse_head(Parser *parser) {
    Bookmark start = parser_bookmark(parser);
    bool is_bracketed = parser_at(parser, "(");
    if (at_infix_name(parser)) {
        const char *name = parser_peek(parser)->symbol->text;
        syntax_error(parser, "\"%s\" is an infix, so write \"op %s\", or put it between arguments",
                     name, name);
    }
    Pattern *first = sml_atomic_pattern(parser);
    if (first != NULL && at_infix_name(parser)) {
        return parse_infix_head(parser, first);
    }
    Head head = {0};
    if (is_bracketed) {
        parser_go_back(parser, start);
        parser_take(parser);
        Pattern *left = expect_atom(parser);
        if (!at_infix_name(parser)) {
            fail_at(parser->reporter, first->span, "Syntax Error: this function has no name");
        }
        head = parse_infix_head(parser, left);
        parser_expect(parser, ")");
    } else if (first != NULL && first->kind == PATTERN_NAME && !symbol_is_hidden(first->name)) {
        head.name = (Name){first->name, first->span};
        VECTOR_PUSH_IN(parser->arena, &head.parameters, expect_atom(parser));
    } else {
        parser_go_back(parser, start);
        parser_expected(parser, "the name of a function");
    }
    parse_parameters(parser, &head);
    return head;
}

static Rule finish_clause(Parser *parser, Head head) {
    TypeSyntax *type = parser_accept(parser, ":") ? parse_type(parser) : NULL;
    parser_expect(parser, "=");
    const Symbol *outer = parser->function;
    parser->function = head.name.symbol;
    Expression *body = sml_expression(parser);
    parser->function = outer;
    return (Rule){head.parameters,
                  type ? build_constraint(parser->arena, body, type, body->span) : body};
}

static ValueBinding parse_function(Parser *parser) {
    sml_first_bar(parser);
    Span start = parser_here(parser);
    Head first = parse_head(parser);
    const char *name = first.name.symbol->text;
    sml_require_bindable(parser, first.name);
    Rules clauses = {0};
    VECTOR_PUSH_IN(parser->arena, &clauses, finish_clause(parser, first));
    while (parser_accept(parser, "|")) {
        Head head = parse_head(parser);
        if (head.name.symbol != first.name.symbol) {
            fail_at(parser->reporter, head.name.span,
                    "Syntax Error: I was expecting another clause of the function %s", name);
        }
        if (head.parameters.count != first.parameters.count) {
            fail_at(parser->reporter, parser_since(parser, head.name.span),
                    "Syntax Error: the clauses of %s have different numbers of arguments", name);
        }
        VECTOR_PUSH_IN(parser->arena, &clauses, finish_clause(parser, head));
    }
    Span span = parser_since(parser, start);
    Pattern *binder = build_binder(parser->arena, first.name.symbol, first.name.span);
    binder->is_recursive = true;
    return (ValueBinding){binder, build_function(parser->arena, clauses, span), span,
                          .is_recursive = true};
}

Declaration *sml_values(Parser *parser, bool is_clausal) {
    Declaration *declaration = new_declaration(parser->arena, DECLARE_VALUES, parser_here(parser));
    Names *outer = parser->type_variables;
    TypeVariables *variables = declaration->type_variables =
        ARENA_NEW(parser->arena, TypeVariables);
    variables->bound = sml_type_variables(parser);
    parser->type_variables = &variables->unguarded;
    bool is_recursive = false;
    do {
        is_recursive = !is_clausal && parse_rec(parser, is_recursive);
        VECTOR_PUSH_IN(parser->arena, &declaration->values,
                       is_clausal ? parse_function(parser) : parse_binding(parser, is_recursive));
    } while (parser_accept(parser, "and"));
    parser->type_variables = outer;
    declaration->span = parser_since(parser, declaration->span);
    return declaration;
}
