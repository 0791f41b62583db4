// The parser of MLPolyR. From the tightest binding to the loosest, expressions are: selection,
// `hd`, application, the other unary operators, `with` and `where`, the infixes, `andalso` and
// `orelse`. `let`, `fun`, `if`, `case` and `:=` run as far to the right as they can.
#include "frontend/dialects/mlpolyr/mlpolyr.h"
#include "frontend/syntax/build.h"
#include "frontend/syntax/grammar.h"

static Expression *parse_expression(Parser *parser);
static Expression *parse_open_form(Parser *parser);

static Symbol *hidden(Parser *parser, const char *name) {
    return symbol_hidden(&parser->lexicon->symbols, name);
}

// ---- Bindings

static Pattern *parse_variable(Parser *parser) {
    Span start = parser_here(parser);
    if (parser_accept(parser, "_")) {
        return new_pattern(parser->arena, PATTERN_ANY, start);
    }
    return build_binder(parser->arena, parser_expect_name(parser, "a name or \"_\"").symbol, start);
}

static Pattern *parse_formals(Parser *parser) {
    Span start = parser_here(parser);
    if (!parser_accept(parser, "(")) {
        return parse_variable(parser);
    }
    Patterns items = {0};
    for (bool more = !parser_at(parser, ")"); more; more = parser_accept(parser, ",")) {
        VECTOR_PUSH_IN(parser->arena, &items, parse_variable(parser));
    }
    parser_expect(parser, ")");
    return build_tuple_pattern(parser->arena, items, parser_since(parser, start));
}

static ValueBinding parse_function(Parser *parser) {
    Arena *arena = parser->arena;
    Name name = parser_expect_name(parser, "the name of a function");
    Pattern *formals = parse_formals(parser);
    if (parser_peek(parser)->kind == TOKEN_NAME || parser_at(parser, "(")) {
        syntax_error(parser, "I was expecting a \"=\": a function takes one argument, or a tuple");
    }
    parser_expect(parser, "=");
    Rules rules = build_rules(arena, formals, parse_expression(parser));
    Span span = parser_since(parser, name.span);
    return (ValueBinding){build_binder(arena, name.symbol, name.span),
                          build_function(arena, rules, span), span, .is_recursive = true};
}

static bool at_declaration(Parser *parser) {
    return parser_at(parser, "fun") || parser_at(parser, "let");
}

// From its `fun` or `let`, up to any `in`.
static Declaration *parse_declaration(Parser *parser) {
    Span start = parser_here(parser);
    if (parser_accept(parser, "let")) {
        Pattern *variable = parse_variable(parser);
        parser_expect(parser, "=");
        return build_binding(parser->arena, DECLARE_VALUES, variable, parse_expression(parser));
    }
    parser_expect(parser, "fun");
    Declaration *functions = new_declaration(parser->arena, DECLARE_VALUES, start);
    do {
        VECTOR_PUSH_IN(parser->arena, &functions->values, parse_function(parser));
    } while (parser_accept(parser, "and"));
    functions->span = parser_since(parser, start);
    return functions;
}

// A run of declarations is one flat list, so it may be of any length.
static Expression *parse_scope(Parser *parser, Declaration *first, Span start) {
    Declaration *sequence = new_declaration(parser->arena, DECLARE_SEQUENCE, start);
    for (Declaration *next = first; next != NULL;) {
        VECTOR_PUSH_IN(parser->arena, &sequence->items, next);
        parser_expect(parser, "in");
        next = at_declaration(parser) ? parse_declaration(parser) : NULL;
    }
    Expression *body = parse_expression(parser);
    return build_let(parser->arena, sequence, body, parser_since(parser, start));
}

// ---- Records

static const char LABEL[] = "a label: a name or a small positive integer";

static Expression *parse_record(Parser *parser, ExpressionKind kind, Expression *base, Span start) {
    Expression *record = new_expression(parser->arena, kind, start);
    record->record.base = base;
    parser_expect(parser, "{");
    for (bool more = !parser_at(parser, "}"); more; more = parser_accept(parser, ",")) {
        Field field = {.label = parse_label(parser, LABEL)};
        field.is_mutable = parser_accept(parser, ":=");
        if (!field.is_mutable && !parser_accept(parser, "=")) {
            parser_expected(parser, "\"=\" or \":=\"");
        }
        field.value = parse_expression(parser);
        VECTOR_PUSH_IN(parser->arena, &record->record.fields, field);
    }
    parser_expect(parser, "}");
    record->span = parser_since(parser, start);
    return record;
}

// ---- Atoms and selection

// NULL if none starts here.
static Expression *parse_atom(Parser *parser) {
    Span start = parser_here(parser);
    TokenKind kind = parser_peek(parser)->kind;
    if (kind == TOKEN_NAME || parser_at(parser, "true") || parser_at(parser, "false")) {
        return build_name(parser->arena, parser_take(parser).symbol, start);
    }
    if (kind == TOKEN_CONSTANT) {
        return build_constant(parser->arena, parser_take(parser).constant, start);
    }
    if (parser_accept(parser, "(")) {
        return parse_parenthesised(parser, start);
    }
    if (parser_accept(parser, "[")) {
        return parse_list(parser, start);
    }
    return parser_at(parser, "{") ? parse_record(parser, EXPRESSION_RECORD, NULL, start) : NULL;
}

// NULL if none starts here.
static Expression *parse_selections(Parser *parser) {
    Span start = parser_here(parser);
    Expression *result = parse_atom(parser);
    while (result != NULL && (parser_at(parser, ".") || parser_at(parser, "!"))) {
        Expression *selection = new_expression(parser->arena, EXPRESSION_SELECT, start);
        selection->field.record = result;
        selection->field.is_mutable = parser_at(parser, "!");
        parser_take(parser);
        selection->field.label = parse_label(parser, LABEL).symbol;
        if (selection->field.is_mutable && parser_accept(parser, ":=")) {
            selection->kind = EXPRESSION_STORE;
            selection->field.value = parse_expression(parser);
        }
        selection->span = parser_since(parser, start);
        result = selection;
    }
    return result;
}

// ---- Operators

static bool at_unary_word(Parser *parser) {
    static const char *const words[] = {"hd", "tl", "isnull", "not", NULL};
    const Token *token = parser_peek(parser);
    return token->kind == TOKEN_RESERVED && token_is_among(token, words);
}

static Expression *parse_unary(Parser *parser, Expression *(*operand)(Parser *parser)) {
    parser_enter(parser);
    Token token = parser_take(parser);
    Symbol *name = hidden(parser, token_is(&token, "-") ? "negate" : token.symbol->text);
    Expression *argument = parse_open_form(parser);
    argument = argument ? argument : operand(parser);
    parser_leave(parser);
    Span span = parser_since(parser, token.span);
    if (token_is(&token, "-") && argument->kind == EXPRESSION_CONSTANT &&
        argument->constant.kind == CONSTANT_SMALL && fits_small(-argument->constant.small)) {
        return build_small(parser->arena, -argument->constant.small, span); // a syntactic value
    }
    return build_apply(parser->arena, build_name(parser->arena, name, token.span), argument, span);
}

static Expression *expect_argument(Parser *parser);

// NULL if none starts here.
static Expression *parse_argument(Parser *parser) {
    return at_unary_word(parser) ? parse_unary(parser, expect_argument) : parse_selections(parser);
}

static Expression *expect_argument(Parser *parser) {
    Expression *argument = parse_argument(parser);
    if (argument == NULL) {
        parser_expected(parser, "an expression");
    }
    return argument;
}

// Of the unary operators only `hd` can give a function, so the others take a whole application.
static Expression *parse_application(Parser *parser) {
    if (parser_at(parser, "-") || (at_unary_word(parser) && !parser_at(parser, "hd"))) {
        return parse_unary(parser, parse_application);
    }
    Span start = parser_here(parser);
    Expression *result = expect_argument(parser);
    for (Expression *argument; (argument = parse_argument(parser)) != NULL;) {
        result = build_apply(parser->arena, result, argument, parser_since(parser, start));
    }
    if (parser_at(parser, ":=")) {
        syntax_error(parser, "Only a mutable field can be assigned, as in record!label := value");
    }
    return result;
}

// No infix gives a record, so an update binds more tightly than they do.
static Expression *parse_updates(Parser *parser) {
    Span start = parser_here(parser);
    Expression *result = parse_application(parser);
    for (;;) {
        if (parser_accept(parser, "with")) {
            result = parse_record(parser, EXPRESSION_EXTEND, result, start);
        } else if (parser_accept(parser, "where")) {
            result = parse_record(parser, EXPRESSION_REPLACE, result, start);
        } else {
            return result;
        }
    }
}

static Expression *parse_operand(Parser *parser) {
    parser_enter(parser);
    Expression *result = parse_open_form(parser);
    result = result ? result : parse_updates(parser);
    parser_leave(parser);
    return result;
}

static Expression *parse_infixes(Parser *parser) {
    return parse_infix_expression(parser, parse_operand, NULL);
}

static Expression *parse_conjunction(Parser *parser) {
    return parse_connective(parser, parse_infixes, "andalso", true);
}

static Expression *parse_expression(Parser *parser) {
    return parse_connective(parser, parse_conjunction, "orelse", false);
}

// ---- Forms that start with a keyword

static Rule parse_list_rule(Parser *parser, bool is_empty) {
    Span start = parser_here(parser);
    Pattern *pattern;
    if (is_empty) {
        parser_expect(parser, "[");
        parser_expect(parser, "]");
        pattern = build_name_pattern(parser->arena, hidden(parser, "nil"), NULL,
                                     parser_since(parser, start));
    } else {
        Pattern *head = parse_variable(parser);
        parser_expect(parser, "::");
        Pattern *tail = parse_variable(parser);
        pattern = build_infix_pattern(parser->arena, hidden(parser, "::"), head, tail);
    }
    parser_expect(parser, "=>");
    return build_rules(parser->arena, pattern, parse_expression(parser)).items[0];
}

// There are exactly two rules, so a `case` inside the first needs no parentheses.
static Expression *parse_case(Parser *parser, Span start) {
    Expression *match = new_expression(parser->arena, EXPRESSION_CASE, start);
    match->match.subject = parse_expression(parser);
    parser_expect(parser, "of");
    bool starts_empty = parser_at(parser, "[");
    VECTOR_PUSH_IN(parser->arena, &match->match.rules, parse_list_rule(parser, starts_empty));
    if (!parser_accept(parser, "|") || parser_at(parser, "[") == starts_empty) {
        parser_expected(parser, starts_empty ? "the other case: \"| head :: tail => ...\""
                                             : "the other case: \"| [] => ...\"");
    }
    VECTOR_PUSH_IN(parser->arena, &match->match.rules, parse_list_rule(parser, !starts_empty));
    match->span = parser_since(parser, start);
    return match;
}

// NULL if none starts here.
static Expression *parse_open_form(Parser *parser) {
    Span start = parser_here(parser);
    if (parser_peek(parser)->kind != TOKEN_RESERVED) {
        return NULL;
    }
    if (at_declaration(parser)) {
        return parse_scope(parser, parse_declaration(parser), start);
    }
    if (parser_accept(parser, "if")) {
        return parse_if_then_else(parser, start, parse_expression);
    }
    return parser_accept(parser, "case") ? parse_case(parser, start) : NULL;
}

// ---- Programs and phrases

static const char PROGRAM_FORM[] =
    "A program is a list of functions, of which the last is: fun main (name, arguments) = ...";

// Applies the library's `run` to `main`, which must be among these functions.
static Declaration *call_main(Parser *parser, const Declaration *functions) {
    Arena *arena = parser->arena;
    VECTOR_EACH(binding, &functions->values) {
        Span span = binding->pattern->span;
        if (strcmp(binding->pattern->name->text, "main") != 0) {
            continue;
        }
        const Pattern *formals = binding->value->match.rules.items[0].patterns.items[0];
        if (formals->kind != PATTERN_TUPLE || formals->items.count != 2) {
            fail_at(parser->reporter, formals->span, "Syntax Error: main takes two arguments\n%s",
                    PROGRAM_FORM);
        }
        Expression *call = build_apply(arena, build_name(arena, hidden(parser, "run"), span),
                                       build_name(arena, binding->pattern->name, span), span);
        return build_binding(arena, DECLARE_TEMPORARY, new_pattern(arena, PATTERN_ANY, span), call);
    }
    fail_at(parser->reporter, VECTOR_LAST(&functions->values).pattern->span,
            "Syntax Error: the program does not end with main\n%s", PROGRAM_FORM);
}

// One phrase, so that every update sees the uses that settle its row.
static Declaration *parse_program(Parser *parser) {
    Declaration *program = new_declaration(parser->arena, DECLARE_SEQUENCE, parser_here(parser));
    do {
        if (!parser_at(parser, "fun")) {
            syntax_error(parser, "%s\nI was expecting a \"fun\"", PROGRAM_FORM);
        }
        VECTOR_PUSH_IN(parser->arena, &program->items, parse_declaration(parser));
        parser_accept(parser, ";");
    } while (parser_peek(parser)->kind != TOKEN_END);
    if (!parser->lexer.source->has_sequel) {
        Declaration *call = call_main(parser, VECTOR_LAST(&program->items));
        VECTOR_PUSH_IN(parser->arena, &program->items, call);
    }
    return program;
}

static void parse_mlpolyr_phrase(Parser *parser, Phrase *phrase) {
    Span start = parser_here(parser);
    if (parser->is_script) {
        phrase->kind = PHRASE_DECLARATION;
        phrase->declaration = parse_program(parser);
        return;
    }
    if (parser_accept(parser, ";")) {
        phrase->kind = PHRASE_EMPTY;
        return;
    }
    Declaration *declaration = at_declaration(parser) ? parse_declaration(parser) : NULL;
    if (declaration == NULL || parser_at(parser, "in")) {
        phrase->kind = PHRASE_EXPRESSION;
        phrase->expression =
            declaration ? parse_scope(parser, declaration, start) : parse_expression(parser);
    } else {
        phrase->kind = PHRASE_DECLARATION;
        phrase->declaration = declaration;
    }
    // The functions of a program can be pasted as they stand.
    if (phrase->kind == PHRASE_EXPRESSION || !parser_at(parser, "fun")) {
        parser_expect_terminator(parser);
    }
}

// clang-format off
static const char *const reserved[] = {
    "(", ")", "[", "]", "{", "}", ",", ";", ".", "!", ":=", "=", "=>", "|", "_",
    "==", "<>", "<", "<=", ">", ">=", "::", "+", "-", "*", "/", "%",
    "and", "andalso", "case", "else", "false", "fun", "hd", "if", "in", "isnull", "let", "not", "of",
    "orelse", "then", "tl", "true", "where", "with", NULL,
};

static const OperatorGroup operators[] = {
    {"* / %",           {FIXITY_LEFT,  .precedence = 4}},
    {"+ -",             {FIXITY_LEFT,  .precedence = 3}},
    {"::",              {FIXITY_RIGHT, .precedence = 2}},
    {"== <> < <= > >=", {FIXITY_LEFT,  .precedence = 1}},
    {0},
};

static const Bracket brackets[] = {{"(", ")", false}, {"[", "]", false}, {"{", "}", false}, {0}};
// clang-format on

static const Grammar grammar = {.list_separator = ",", .expression = parse_expression};

const Syntax mlpolyr_syntax = {
    .lexer =
        {
            .reserved = reserved,
            .comment_open = "(*",
            .comment_close = "*)",
            .quote = '"',
            .escape = mlpolyr_read_escape,
        },
    .phrase = parse_mlpolyr_phrase,
    .explain = mlpolyr_explain_later_syntax,
    .terminator = ";",
    .operators = operators,
    .brackets = brackets,
    .grammar = &grammar,
    .script_is_one_phrase = true,
};
