// The parser of ML under Unix. From the tightest binding to the loosest, expressions are:
// application, `:`, infixes, tuples, `escape`, `if`, `while`, `where`, `case`, traps and `fun`.
#include "frontend/dialects/unix/unix.h"
#include "frontend/syntax/build.h"
#include "frontend/syntax/classic.h"

enum { USER_INFIX = 2, HIGH_BIT = 0x80 };

static Expression *parse_expression(Parser *parser);
static Expression *parse_tuple(Parser *parser);
static Expression *parse_where(Parser *parser);
static Expression *parse_traps(Parser *parser, Expression *body);
static Declaration *parse_declarations(Parser *parser);

// ---- Expressions

static Expression *parse_while(Parser *parser, Span start) {
    Expression *condition = parse_expression(parser);
    parser_expect(parser, "do");
    Expression *body = parse_tuple(parser);
    Span span = parser_since(parser, start);
    TypeSyntax *unit = new_type_syntax(parser->arena, WRITTEN_TUPLE, span);
    return build_while(parser->arena, condition, build_constraint(parser->arena, body, unit, span),
                       span);
}

static bool accept_bar(Parser *parser) {
    return parser_accept(parser, "|");
}

static Expression *parse_case(Parser *parser, Span start) {
    static const TightMatch match = {parse_where, parse_traps, accept_bar};
    Expression whole = {EXPRESSION_CASE, start, .match = {.subject = parse_expression(parser)}};
    parser_expect(parser, "of");
    return parse_tight_match(parser, &match, &whole, &whole.match.rules);
}

// A form that starts with a keyword and runs as far to the right as it can; or NULL.
static Expression *parse_open_form(Parser *parser, Span start) {
    if (parser_accept(parser, "if")) {
        return parse_if_then_else(parser, start, parse_tuple);
    }
    if (parser_accept(parser, "case")) {
        return parse_case(parser, start);
    }
    if (parser_accept(parser, "while")) {
        return parse_while(parser, start);
    }
    refuse_modern_function(parser);
    if (parser_accept(parser, "fun")) {
        Rules rules = parse_match(parser);
        return build_function(parser->arena, rules, parser_since(parser, start));
    }
    if (parser_accept(parser, "escape")) {
        Expression *reason = parse_tuple(parser);
        return build_fail(parser->arena, reason, parser_since(parser, start));
    }
    return NULL;
}

static Expression *parse_operand(Parser *parser) {
    return parse_classic_operand(parser, parse_open_form, parse_classic_atom);
}

static Expression *parse_infixes(Parser *parser) {
    return parse_infix_expression(parser, parse_operand, NULL);
}

static Expression *parse_tuple(Parser *parser) {
    Span start = parser_here(parser);
    Expressions items = parse_separated(parser, parse_infixes, ",");
    return build_items(parser->arena, EXPRESSION_TUPLE, items, parser_since(parser, start));
}

static Expression *parse_where(Parser *parser) {
    Expression *body = parse_tuple(parser);
    while (parser_accept(parser, "where")) {
        size_t scope = parser->lexicon->changes.count;
        Declaration *declaration = parse_declarations(parser);
        parser_expect(parser, "end");
        lexicon_close_scope(parser->lexicon, scope);
        body = build_let(parser->arena, declaration, body, parser_since(parser, body->span));
    }
    return body;
}

// `e ?? strings h` is `e ?\ s. if s is among the strings then h else escape s`.
static Expression *parse_selective_trap(Parser *parser, Expression *body) {
    Arena *arena = parser->arena;
    Expression *strings = expect_classic_atom(parser);
    Expression *handler = parse_where(parser);
    Span span = parser_since(parser, body->span);
    Symbol *reason = parser_temporary(parser);
    Expression *member =
        build_name(arena, symbol_hidden(&parser->lexicon->symbols, "member"), span);
    Expression *pair = build_two(arena, EXPRESSION_TUPLE, build_name(arena, reason, span), strings);
    Expression *pass_on = build_fail(arena, build_name(arena, reason, span), span);
    Expression *choice =
        build_if(arena, build_apply(arena, member, pair, span), handler, pass_on, handler->span);
    return build_catch(arena, body, reason, choice);
}

static Expression *parse_traps(Parser *parser, Expression *body) {
    for (;;) {
        if (parser_accept(parser, "?")) {
            body = build_catch(parser->arena, body, NULL, parse_where(parser));
        } else if (parser_accept(parser, "??")) {
            body = parse_selective_trap(parser, body);
        } else if (parser_accept(parser, "?\\")) {
            Name name = parser_expect_name(parser, "a variable for the exception's string");
            parser_accept(parser, ".");
            body = build_catch(parser->arena, body, name.symbol, parse_where(parser));
        } else {
            return body;
        }
    }
}

static Expression *parse_expression(Parser *parser) {
    return parse_traps(parser, parse_where(parser));
}

// ---- Declarations

static bool starts_declaration(const Token *token) {
    static const char *const openers[] = {"val",    "type",  "rec",    "abstype", "export",
                                          "import", "infix", "nonfix", "local",   NULL};
    return token->kind == TOKEN_RESERVED && token_is_among(token, openers);
}

static Name parse_module_name(Parser *parser) {
    const char *what = "the name of a module";
    return token_is_string(parser_peek(parser)) ? parser_expect_string_name(parser, what)
                                                : parser_expect_name(parser, what);
}

static Declaration *parse_import(Parser *parser) {
    Declaration *import = new_declaration(parser->arena, DECLARE_IMPORT, parser_here(parser));
    do {
        VECTOR_PUSH_IN(parser->arena, &import->modules, parse_module_name(parser));
    } while (parser_accept(parser, ",") || parser_peek(parser)->kind == TOKEN_NAME ||
             token_is_string(parser_peek(parser)));
    return import;
}

static Declaration *parse_fixity(Parser *parser, Fixity fixity) {
    Declaration *nothing = new_declaration(parser->arena, DECLARE_SEQUENCE, parser_here(parser));
    do {
        Name name = parser_expect_name(parser, "an identifier");
        lexicon_set_fixity(parser->lexicon, name.symbol, fixity);
    } while (parser_peek(parser)->kind == TOKEN_NAME);
    return nothing;
}

static bool accept_export_kind(Parser *parser, ExportKind *kind) {
    static const char *const words[] = {
        [EXPORT_VALUE] = "val", [EXPORT_TYPE] = "type", [EXPORT_ABSTRACT_TYPE] = "abstype"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (parser_accept(parser, words[i])) {
            *kind = (ExportKind)i;
            return true;
        }
    }
    return false;
}

// Of the fixities declared inside, only those of exported values get out.
static void close_export_scope(Parser *parser, const Declaration *export, size_t scope) {
    size_t end = parser->lexicon->changes.count;
    VECTOR_EACH(item, &export->export.items) {
        if (item->kind == EXPORT_VALUE && end > scope) {
            lexicon_set_fixity(parser->lexicon, item->name.symbol, item->name.symbol->fixity);
        }
    }
    lexicon_undo(parser->lexicon, scope, end);
}

static Declaration *parse_export(Parser *parser) {
    Declaration *export = new_declaration(parser->arena, DECLARE_EXPORT, parser_here(parser));
    for (ExportKind kind; accept_export_kind(parser, &kind);) {
        do {
            parser_accept(parser, "op");
            ExportItem item = {kind, parser_expect_name(parser, "a name to export")};
            VECTOR_PUSH_IN(parser->arena, &export->export.items, item);
        } while (parser_accept(parser, ",") || parser_peek(parser)->kind == TOKEN_NAME ||
                 parser_at(parser, "op"));
    }
    parser_expect(parser, "from");
    size_t scope = parser->lexicon->changes.count;
    export->export.from = parse_declarations(parser);
    parser_expect(parser, "end");
    close_export_scope(parser, export, scope);
    return export;
}

static Declaration *parse_abstype(Parser *parser) {
    Declaration *abstype = new_declaration(parser->arena, DECLARE_ABSTRACT, parser_here(parser));
    abstype->scoped.inner = parse_type_bindings(parser, false, parse_type);
    parser_expect(parser, "with");
    abstype->scoped.outer = parse_declarations(parser);
    parser_expect(parser, "end");
    return abstype;
}

static Declaration *parse_declaration(Parser *parser) {
    bool is_recursive = parser_accept(parser, "rec");
    if (parser_accept(parser, "val")) {
        return parse_value_bindings(parser, is_recursive);
    }
    if (parser_accept(parser, "type")) {
        return parse_type_bindings(parser, is_recursive, parse_type);
    }
    if (is_recursive) {
        parser_expect(parser, "val");
    }
    if (parser_accept(parser, "abstype")) {
        return parse_abstype(parser);
    }
    if (parser_accept(parser, "export")) {
        return parse_export(parser);
    }
    if (parser_accept(parser, "local")) {
        return parse_classic_local(parser);
    }
    if (parser_accept(parser, "import")) {
        return parse_import(parser);
    }
    if (parser_accept(parser, "infix")) {
        return parse_fixity(parser, (Fixity){FIXITY_LEFT, .precedence = USER_INFIX});
    }
    if (parser_accept(parser, "nonfix")) {
        return parse_fixity(parser, (Fixity){0});
    }
    if (!parser_accept(parser, "(")) {
        parser_expected(parser, "a declaration");
    }
    Declaration *inner = parse_declarations(parser);
    parser_expect(parser, ")");
    return inner;
}

// There may be none before an `end`, and a `;` after the last.
static Declaration *parse_declarations(Parser *parser) {
    static const char *const closers[] = {"end", "in", ")", NULL};
    parser_enter(parser);
    Declaration *sequence = new_declaration(parser->arena, DECLARE_SEQUENCE, parser_here(parser));
    for (bool more = !parser_at(parser, "end"); more;) {
        VECTOR_PUSH_IN(parser->arena, &sequence->items, parse_declaration(parser));
        if (starts_declaration(parser_peek(parser))) {
            syntax_error(parser, "I was expecting a \";\" between declarations");
        }
        more = parser_accept(parser, ";") && !token_is_among(parser_peek(parser), closers);
    }
    parser_leave(parser);
    return sequence;
}

// ---- Phrases

static void parse_module(Parser *parser, Phrase *phrase) {
    size_t scope = parser->lexicon->changes.count;
    lexicon_standard_fixities(parser->lexicon);
    phrase->kind = PHRASE_MODULE;
    phrase->name = parse_module_name(parser);
    phrase->declaration = new_declaration(parser->arena, DECLARE_SEQUENCE, phrase->name.span);
    Declarations *parts = &phrase->declaration->items;
    if (parser_accept(parser, "includes")) {
        VECTOR_PUSH_IN(parser->arena, parts, parse_import(parser));
    }
    parser_expect(parser, "body");
    VECTOR_PUSH_IN(parser->arena, parts, parse_declarations(parser));
    parser_expect(parser, "end");
    lexicon_close_scope(parser->lexicon, scope);
}

// `monitor` is not reserved: it is a command only when it is the whole phrase.
static bool at_monitor(Parser *parser) {
    return parser_at(parser, "monitor") &&
           (token_is(parser_look(parser, 1), ";") || parser_look(parser, 1)->kind == TOKEN_END);
}

static void parse_unix_phrase(Parser *parser, Phrase *phrase) {
    if (parser_at(parser, ";")) {
        phrase->kind = PHRASE_EMPTY;
    } else if (parser_at(parser, "use")) {
        parse_use(parser, phrase);
    } else if (parser_accept(parser, "module")) {
        parse_module(parser, phrase);
    } else if (at_monitor(parser)) {
        parser_take(parser);
        phrase->kind = PHRASE_MONITOR;
    } else if (starts_declaration(parser_look(parser, parser_at(parser, "(")))) {
        phrase->kind = PHRASE_DECLARATION;
        phrase->declaration = parse_declaration(parser);
    } else {
        phrase->kind = PHRASE_EXPRESSION;
        phrase->expression = parse_expression(parser);
    }
    parser_expect_terminator(parser);
}

// `\#` adds 128 to the character after it, which may itself be an escape.
static const char *read_escape(Lexer *lexer) {
    int character = lexer_take(lexer);
    if (character != '#') {
        return read_classic_escape(lexer, character, 'R');
    }
    size_t start = lexer->scratch.length;
    const char *problem = NULL;
    character = lexer_take(lexer);
    if (character == '\\') {
        problem = read_classic_escape(lexer, lexer_take(lexer), 'R');
    } else {
        text_append_char(&lexer->scratch, (char)character);
    }
    for (size_t i = start; i < lexer->scratch.length; i++) {
        lexer->scratch.bytes[i] = (char)(lexer->scratch.bytes[i] | HIGH_BIT);
    }
    return problem;
}

// A prime is a type variable by itself, so `'->'` is usually a function's type.
static bool scan_symbolic_variable(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    size_t length = *text == '\'' ? 1 + strspn(text + 1, lexer->rules->symbols) : 0;
    if (length <= 1 || !readings_depart(&lexer->readings, lexer->position)) {
        return false;
    }
    token->kind = TOKEN_TYPE_VARIABLE;
    token->symbol = symbol_intern(lexer->symbols, text, length);
    lexer->position += (uint32_t)length;
    return true;
}

// clang-format off
static const char *const reserved[] = {
    "(", ")", "[", "]", ",", ";", ".", "$", ":", "?", "??", "?\\", "==", "|",
    "abstype", "and", "body", "case", "do", "else", "end", "escape", "export", "from", "fun", "if",
    "import", "in", "includes", "infix", "let", "local", "module", "nonfix", "of", "op", "rec",
    "then", "type", "use", "val", "where", "while", "with", NULL,
};

static const OperatorGroup operators[] = {
    {"sub",            {FIXITY_LEFT,  .precedence = 9}},
    {"* div mod",      {FIXITY_LEFT,  .precedence = 8}},
    {"+ - ^",          {FIXITY_LEFT,  .precedence = 7}},
    {":: @",           {FIXITY_RIGHT, .precedence = 6}},
    {"= <> > < >= <=", {FIXITY_RIGHT, .precedence = 5}},
    {"&",              {FIXITY_RIGHT, .precedence = 4}},
    {"or o",           {FIXITY_RIGHT, .precedence = USER_INFIX + 1}},
    {"update :=",      {FIXITY_RIGHT, .precedence = USER_INFIX - 1}},
    {0},
};

// An `abstype` in an export list has no `end`, so `with` stands for it.
static const Bracket brackets[] = {
    {"(", ")", false}, {"[", "]", false}, {"let", "end", false}, {"where", "end", false},
    {"with", "end", true}, {"export", "end", true}, {"local", "end", true}, {"module", "end", true},
    {0},
};
// clang-format on

static const Grammar grammar = {
    .defines = "==",
    .product = "#",
    .wildcard = "$",
    .list_separator = ";",
    .rule_arrow = ".",
    .expression = parse_expression,
    .declarations = parse_declarations,
};

const Syntax unix_syntax = {
    .lexer =
        {
            .reserved = reserved,
            .comment_open = "{",
            .comment_close = "}",
            .symbols = "!#%&*+-/:<=>?@\\^`|~",
            .quote = '"',
            .negative_literals = true,
            .escape = read_escape,
            .control_letters = "LTR",
            .scan = scan_symbolic_variable,
        },
    .phrase = parse_unix_phrase,
    .explain = unix_explain,
    .terminator = ";",
    .operators = operators,
    .brackets = brackets,
    .grammar = &grammar,
};
