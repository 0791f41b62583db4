// The parser of Standard ML's core language; rules.c then refuses what Mini-ML leaves out. From the
// tightest binding to the loosest, expressions are: application, infixes, `:`, `andalso`, `orelse`,
// `handle`, and the forms that start with a keyword.
#include "frontend/dialects/miniml/miniml.h"
#include "frontend/syntax/build.h"
#include "frontend/syntax/grammar.h"
#include "frontend/syntax/standard_tokens.h"

static Expression *parse_expression(Parser *parser);
static Declaration *parse_declarations(Parser *parser);

// ---- Records

static const char LABEL[] = "a label";

// What follows the opening brace. `is_open` is NULL unless the fields may end with `...`.
static Fields parse_fields(Parser *parser, void (*rest)(Parser *parser, Field *field),
                           bool *is_open) {
    Fields fields = {0};
    for (bool more = !parser_at(parser, "}"); more; more = parser_accept(parser, ",")) {
        if (is_open != NULL && parser_accept(parser, "...")) {
            *is_open = true;
            break;
        }
        Field field = {.label = parse_label(parser, LABEL)};
        rest(parser, &field);
        VECTOR_PUSH_IN(parser->arena, &fields, field);
    }
    parser_expect(parser, "}");
    return fields;
}

static void parse_field_type(Parser *parser, Field *field) {
    parser_expect(parser, ":");
    field->type = parse_type(parser);
}

static void parse_field_value(Parser *parser, Field *field) {
    parser_expect(parser, "=");
    field->value = parse_expression(parser);
}

// `{x : t as p}` is short for `{x = x : t as p}`.
static void parse_field_pattern(Parser *parser, Field *field) {
    Name label = field->label;
    if (parser_accept(parser, "=")) {
        field->pattern = parse_pattern_element(parser);
    } else if (label.symbol->text[0] >= '0' && label.symbol->text[0] <= '9') {
        parser_expect(parser, "=");
    } else {
        Pattern *name = build_name_pattern(parser->arena, label.symbol, NULL, label.span);
        field->pattern = finish_pattern_element(parser, name);
    }
}

static TypeSyntax *parse_record_type(Parser *parser) {
    Span start = parser_here(parser);
    if (!parser_accept(parser, "{")) {
        return NULL;
    }
    Fields fields = parse_fields(parser, parse_field_type, NULL);
    TypeSyntax *type = new_type_syntax(parser->arena, fields.count ? WRITTEN_RECORD : WRITTEN_TUPLE,
                                       parser_since(parser, start));
    type->fields = fields;
    return type;
}

static Pattern *parse_record_pattern(Parser *parser) {
    Span start = parser_here(parser);
    if (!parser_accept(parser, "{")) {
        return NULL;
    }
    Pattern *pattern = new_pattern(parser->arena, PATTERN_RECORD, start);
    pattern->record.fields = parse_fields(parser, parse_field_pattern, &pattern->record.is_open);
    pattern->span = parser_since(parser, start);
    return pattern;
}

static Expression *parse_record(Parser *parser, Span start) {
    Expression *record = new_expression(parser->arena, EXPRESSION_RECORD, start);
    record->record.fields = parse_fields(parser, parse_field_value, NULL);
    record->span = parser_since(parser, start);
    return record;
}

static Expression *build_selection(Parser *parser, Name label, Expression *record, Span start) {
    Expression *selection =
        new_expression(parser->arena, EXPRESSION_SELECT, parser_since(parser, start));
    selection->field.label = label.symbol;
    selection->field.record = record;
    return selection;
}

// `#x` on its own is `fn r => #x r`.
static Expression *build_selector(Parser *parser, Name label, Span start) {
    Arena *arena = parser->arena;
    Span span = parser_since(parser, start);
    Symbol *record = parser_temporary(parser);
    Expression *body = build_selection(parser, label, build_name(arena, record, span), span);
    return build_function(arena, build_rules(arena, build_binder(arena, record, span), body), span);
}

// ---- Expressions

static Expression *parse_let(Parser *parser, Span start) {
    Declaration *declaration = parse_declarations(parser);
    if (declaration->items.count == 0 && !parser_at(parser, "in")) {
        parser_expected(parser, "a declaration, which starts with \"val\" or \"fun\"");
    }
    parser_expect(parser, "in");
    Span first = parser_here(parser);
    Expressions steps = parse_separated(parser, parse_expression, ";");
    Expression *body =
        build_items(parser->arena, EXPRESSION_SEQUENCE, steps, parser_since(parser, first));
    parser_expect(parser, "end");
    return build_let(parser->arena, declaration, body, parser_since(parser, start));
}

// NULL if none starts here.
static Expression *parse_atom(Parser *parser) {
    Span start = parser_here(parser);
    if (parser_accept(parser, "(")) {
        return parse_parenthesised(parser, start);
    }
    if (parser_accept(parser, "{")) {
        return parse_record(parser, start);
    }
    if (parser_accept(parser, "#")) {
        return build_selector(parser, parse_label(parser, LABEL), start);
    }
    if (parser_accept(parser, "[")) {
        return parse_list(parser, start);
    }
    return parser_accept(parser, "let") ? parse_let(parser, start) : parse_name_or_constant(parser);
}

static _Noreturn void fail_without_operand(Parser *parser) {
    static const char *const open_forms[] = {"if", "case", "fn", "while", "raise", NULL};
    const Token *token = parser_peek(parser);
    if (token_is_among(token, open_forms)) {
        syntax_error(parser, "An operand that starts with \"%s\" needs parentheses",
                     token->symbol->text);
    }
    expected_expression(parser);
}

static Expression *parse_application(Parser *parser) {
    Span start = parser_here(parser);
    Expression *result;
    if (parser_accept(parser, "#")) {
        Name label = parse_label(parser, LABEL);
        Expression *record = parse_atom(parser);
        result = record ? build_selection(parser, label, record, start)
                        : build_selector(parser, label, start);
    } else if ((result = parse_atom(parser)) == NULL) {
        fail_without_operand(parser);
    }
    for (Expression *argument; (argument = parse_atom(parser)) != NULL;) {
        result = build_apply(parser->arena, result, argument, parser_since(parser, start));
    }
    return result;
}

// Unlike those of the shared grammar, these patterns cannot be bare tuples.
static Rules parse_rules(Parser *parser) {
    Rules rules = {0};
    do {
        Pattern *pattern = parse_pattern_element(parser);
        parser_expect(parser, "=>");
        VECTOR_PUSH_IN(parser->arena, &rules,
                       build_rules(parser->arena, pattern, parse_expression(parser)).items[0]);
    } while (parser_accept(parser, "|"));
    return rules;
}

static Expression *parse_after(Parser *parser, const char *keyword) {
    parser_expect(parser, keyword);
    return parse_expression(parser);
}

// A form that starts with a keyword and runs as far to the right as it can; or NULL.
static Expression *parse_open_form(Parser *parser) {
    Arena *arena = parser->arena;
    Span start = parser_here(parser);
    Expression *form = NULL;
    if (parser_accept(parser, "if")) {
        form = parse_if_then_else(parser, start, parse_expression);
    } else if (parser_accept(parser, "case")) {
        form = new_expression(arena, EXPRESSION_CASE, start);
        form->match.subject = parse_expression(parser);
        parser_expect(parser, "of");
        form->match.rules = parse_rules(parser);
    } else if (parser_accept(parser, "fn")) {
        form = build_function(arena, parse_rules(parser), start);
    } else if (parser_accept(parser, "while")) {
        Expression *condition = parse_expression(parser);
        form = build_while(arena, condition, parse_after(parser, "do"), start);
    } else if (parser_accept(parser, "raise")) {
        form = build_fail(arena, parse_expression(parser), start);
    } else {
        return NULL;
    }
    form->span = parser_since(parser, start);
    return form;
}

static Expression *parse_typed(Parser *parser) {
    Expression *result = parse_open_form(parser);
    result = result ? result : parse_infix_expression(parser, parse_application, NULL);
    while (parser_accept(parser, ":")) {
        TypeSyntax *type = parse_type(parser);
        result = build_constraint(parser->arena, result, type, parser_since(parser, result->span));
    }
    return result;
}

static Expression *parse_conjunction(Parser *parser) {
    return parse_connective(parser, parse_typed, "andalso", true);
}

static Expression *parse_expression(Parser *parser) {
    parser_enter(parser);
    Expression *result = parse_connective(parser, parse_conjunction, "orelse", false);
    Span keyword = parser_here(parser);
    if (parser_accept(parser, "handle")) {
        Expression *trap = new_expression(parser->arena, EXPRESSION_CATCH, keyword);
        trap->handle.body = result;
        trap->handle.rules = parse_rules(parser);
        result = trap;
    }
    parser_leave(parser);
    return result;
}

// ---- Declarations

static Declaration *parse_values(Parser *parser) {
    Declaration *values = new_declaration(parser->arena, DECLARE_VALUES, parser_here(parser));
    bool is_recursive = false;
    do {
        Span start = parser_here(parser);
        is_recursive |= parser_accept(parser, "rec");
        ValueBinding binding = {parse_pattern_element(parser), .is_recursive = is_recursive};
        binding.value = parse_after(parser, "=");
        binding.span = parser_since(parser, start);
        VECTOR_PUSH_IN(parser->arena, &values->values, binding);
    } while (parser_accept(parser, "and"));
    return values;
}

static Declaration *parse_functions(Parser *parser) {
    return parse_value_bindings(parser, true);
}

// The other declarations are read to their ends, but only their kinds are kept, to be refused.

static Declaration *bare_declaration(Parser *parser, DeclarationKind kind) {
    return new_declaration(parser->arena, kind, parser_here(parser));
}

static Declaration *parse_abbreviations(Parser *parser) {
    do {
        parse_type_head(parser);
        parser_expect(parser, "=");
        parse_type(parser);
    } while (parser_accept(parser, "and"));
    return bare_declaration(parser, DECLARE_TYPES);
}

static Declaration *parse_datatypes(Parser *parser) {
    Declaration *datatypes = parse_type_bindings(parser, true, parse_type);
    return parser_accept(parser, "withtype") ? parse_abbreviations(parser) : datatypes;
}

static Declaration *parse_scoped(Parser *parser, const char *keyword, DeclarationKind kind) {
    parser_expect(parser, keyword);
    parse_declarations(parser);
    parser_expect(parser, "end");
    return bare_declaration(parser, kind);
}

static Declaration *parse_abstype(Parser *parser) {
    parse_datatypes(parser);
    return parse_scoped(parser, "with", DECLARE_ABSTRACT);
}

static Declaration *parse_local(Parser *parser) {
    parse_declarations(parser);
    return parse_scoped(parser, "in", DECLARE_LOCAL);
}

static Declaration *parse_exceptions(Parser *parser) {
    do {
        parser_accept(parser, "op");
        parser_expect_name(parser, "the name of an exception");
        if (parser_accept(parser, "of")) {
            parse_type(parser);
        } else if (parser_accept(parser, "=")) {
            parser_expect_name(parser, "the name of an exception");
        }
    } while (parser_accept(parser, "and"));
    return bare_declaration(parser, DECLARE_EXCEPTIONS);
}

static Declaration *parse_names(Parser *parser, DeclarationKind kind) {
    do {
        parser_expect_name(parser, "an identifier");
    } while (parser_peek(parser)->kind == TOKEN_NAME);
    return bare_declaration(parser, kind);
}

static Declaration *parse_open(Parser *parser) {
    return parse_names(parser, DECLARE_IMPORT);
}

static Declaration *parse_fixity(Parser *parser) {
    if (token_is_small(parser_peek(parser))) {
        parser_take(parser);
    }
    return parse_names(parser, DECLARE_SEQUENCE);
}

static Declaration *parse_module(Parser *parser) {
    fail_at(parser->reporter, parser_since(parser, parser->phrase_start),
            "Mini-ML has no modules: a program is a sequence of declarations and expressions");
}

// Reads what follows a declaration's keyword.
typedef Declaration *DeclarationParser(Parser *parser);

// NULL if no declaration starts here.
static DeclarationParser *declaration_ahead(Parser *parser) {
    static const struct {
        const char *keyword;
        DeclarationParser *parse;
    } forms[] = {
        {"val", parse_values},           {"fun", parse_functions},   {"type", parse_abbreviations},
        {"datatype", parse_datatypes},   {"abstype", parse_abstype}, {"local", parse_local},
        {"exception", parse_exceptions}, {"open", parse_open},       {"infix", parse_fixity},
        {"infixr", parse_fixity},        {"nonfix", parse_fixity},   {"structure", parse_module},
        {"signature", parse_module},     {"functor", parse_module},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (parser_at(parser, forms[i].keyword)) {
            return forms[i].parse;
        }
    }
    return NULL;
}

static Declaration *parse_declaration(Parser *parser) {
    DeclarationParser *parse = declaration_ahead(parser);
    Span start = parser_take(parser).span;
    Declaration *declaration = parse(parser);
    declaration->span = parser_since(parser, start);
    return declaration;
}

static Declaration *parse_declarations(Parser *parser) {
    parser_enter(parser);
    Declaration *sequence = bare_declaration(parser, DECLARE_SEQUENCE);
    for (;;) {
        if (declaration_ahead(parser) != NULL) {
            VECTOR_PUSH_IN(parser->arena, &sequence->items, parse_declaration(parser));
        } else if (!parser_accept(parser, ";")) {
            break;
        }
    }
    parser_leave(parser);
    return sequence;
}

// ---- Phrases

// In a script each declaration is a phrase, so that each is answered.
static void parse_miniml_phrase(Parser *parser, Phrase *phrase) {
    if (parser_at(parser, ";")) {
        phrase->kind = PHRASE_EMPTY;
    } else if (at_use(parser) && token_is_string(parser_look(parser, 1))) {
        parse_use(parser, phrase);
    } else if (declaration_ahead(parser) != NULL) {
        phrase->kind = PHRASE_DECLARATION;
        phrase->declaration = bare_declaration(parser, DECLARE_SEQUENCE);
        do {
            VECTOR_PUSH_IN(parser->arena, &phrase->declaration->items, parse_declaration(parser));
        } while (!parser->is_script && declaration_ahead(parser) != NULL);
    } else {
        phrase->kind = PHRASE_EXPRESSION;
        phrase->expression = parse_expression(parser);
    }
    if (declaration_ahead(parser) == NULL) {
        parser_expect_terminator(parser);
    }
    miniml_check_rules(parser, phrase);
}

// clang-format off
static const char *const reserved[] = {
    "(", ")", "[", "]", "{", "}", ",", ";", "...", "_", ":", ":>", "|", "=", "=>", "->", "#",
    "abstype", "and", "andalso", "as", "case", "datatype", "do", "else", "end", "eqtype",
    "exception", "fn", "fun", "functor", "handle", "if", "in", "include", "infix", "infixr", "let",
    "local", "nonfix", "of", "op", "open", "orelse", "raise", "rec", "sharing", "sig", "signature",
    "struct", "structure", "then", "type", "val", "where", "while", "with", "withtype", NULL,
};

static const OperatorGroup operators[] = {
    {"* / div mod",    {FIXITY_LEFT,  .precedence = 7}},
    {"+ - ^",          {FIXITY_LEFT,  .precedence = 6}},
    {":: @",           {FIXITY_RIGHT, .precedence = 5}},
    {"= <> > < >= <=", {FIXITY_LEFT,  .precedence = 4}},
    {":=",             {FIXITY_LEFT,  .precedence = 3}},
    {0},
};

static const Bracket brackets[] = {
    {"(", ")", false}, {"[", "]", false}, {"{", "}", false}, {"let", "end", false},
    {"local", "end", true}, {"abstype", "end", true}, {"struct", "end", true}, {"sig", "end", true},
    {0},
};
// clang-format on

static const Grammar grammar = {
    .defines = "=",
    .product = "*",
    .wildcard = "_",
    .list_separator = ",",
    .rule_arrow = "=>",
    .curried_clauses = true,
    .expression = parse_expression,
    .other_type = parse_record_type,
    .other_pattern = parse_record_pattern,
};

const Syntax miniml_syntax = {
    .lexer =
        {
            .reserved = reserved,
            .comment_open = "(*",
            .comment_close = "*)",
            .symbols = "!#$%&*+-/:<=>?@\\^`|~",
            .quote = '"',
            .negative_literals = true,
            .real_literals = true,
            .escape = read_standard_escape,
            .scan = miniml_scan,
        },
    .phrase = parse_miniml_phrase,
    .terminator = ";",
    .operators = operators,
    .brackets = brackets,
    .grammar = &grammar,
};
