#include "frontend/dialects/sml83/sml83.h"

#include "frontend/dialects/sml83/parser.h"
#include "frontend/dialects/unix/unix.h"

// ---- Syntax

static const char CARRIAGE_RETURN = 'C';

static const char *read_escape(Lexer *lexer) {
    return read_classic_escape(lexer, lexer_take(lexer), CARRIAGE_RETURN);
}

// No identifier starts with an underbar, so `_x` is two items.
static bool scan_wildcard(Lexer *lexer, Token *token) {
    if (*lexer_text(lexer) != '_') {
        return false;
    }
    lexer_take(lexer);
    token->kind = TOKEN_RESERVED;
    token->symbol = symbol_named(lexer->symbols, "_");
    return true;
}

// clang-format off
static const char *const reserved[] = {
    "(", ")", "[", "]", ",", ":", ";", ".", "|", "=", "_", "?",
    "abstype", "and", "andalso", "as", "case", "do", "else", "end", "escape", "exception", "fun",
    "handle", "if", "in", "infix", "infixr", "let", "local", "nonfix", "of", "op", "orelse",
    "raise", "rec", "then", "trap", "type", "val", "while", "with", NULL,
};

static const OperatorGroup operators[] = {
    {"* div mod",      {FIXITY_LEFT,  .precedence = 50}},
    {"+ - ^",          {FIXITY_LEFT,  .precedence = 40}},
    {"::",             {FIXITY_RIGHT, .precedence = 30, .solitary = true}},
    {"@",              {FIXITY_LEFT,  .precedence = 30}},
    {"= <> < > <= >=", {FIXITY_LEFT,  .precedence = 20}},
    {"o :=",           {FIXITY_LEFT,  .precedence = 10}},
    {0},
};

static const Bracket brackets[] = {
    {"(", ")", false}, {"[", "]", false}, {"let", "end", false},
    {"abstype", "end", true}, {"local", "end", true},
    {0},
};
// clang-format on

static const Grammar grammar = {
    .defines = "=",
    .product = "*",
    .wildcard = "_",
    .list_separator = ";",
    .rule_arrow = ".",
    .curried_clauses = true,
    .expression = sml83_expression,
    .declarations = sml83_declarations,
};

const Syntax sml83_syntax = {
    .lexer =
        {
            .reserved = reserved,
            .comment_open = "{",
            .comment_close = "}",
            .symbols = "!#%&$+-/:<=>?@\\~`^|*",
            .quote = '"',
            .negative_literals = true,
            .escape = read_escape,
            .control_letters = "LTC",
            .scan = scan_wildcard,
        },
    .phrase = sml83_phrase,
    .terminator = ";",
    .operators = operators,
    .brackets = brackets,
    .grammar = &grammar,
};

// ---- Answers

static void print_string_byte(Text *text, uint8_t byte) {
    write_classic_escape(text, byte, CARRIAGE_RETURN);
}

// Constructors are shown with their type.
static void print_answer(Printer *printer, const Binding *binding, AnswerPlace place) {
    (void)place;
    if (binding->kind == BINDING_TYPE) {
        text_append(printer->text, binding->type->sealed_at != 0 ? "abstype " : "type ");
        print_type_definition(printer, binding->type, " = ");
    } else if (binding_has_variable(binding)) {
        bool is_value = binding->kind == BINDING_VARIABLE;
        text_format(printer->text, "%s %s", is_value ? "val" : "exception", binding->name->text);
        if (is_value && resolve(binding->variable->type)->kind != TYPE_FUNCTION) {
            text_append(printer->text, " = ");
            print_variable_value(printer, binding->variable);
        }
        text_append(printer->text, " : ");
        print_type(&printer->types, binding->variable->type);
    }
}

static const Style style = {
    .types = {" * ", "unit", BRACKET_AS_NEEDED, print_primed_variable, false},
    .list_separator = "; ",
    .tuple_separator = ",",
    .function = "fun",
    .before_bracket = "",
    .failure = "Exception: ",
    .minus = '~',
    .quote = '"',
    .string_byte = print_string_byte,
    .answer = print_answer,
};

// ---- The dialect

static const LibraryFile library[] = {
    {"sml83/prelude.sml83", &sml83_syntax},
    {"unix/streams.ml", &unix_syntax},
    {0},
};

static const Renaming renamings[] = {{SPACE_TYPE, "real", NULL}, {SPACE_VALUE, "equal", "="}, {0}};

const Dialect sml83_dialect = {
    .name = "sml83",
    .title = "Standard ML, November 1983",
    .extension = ".sml83",
    .prompt = "- ",
    .continuation_prompt = "  ",
    .syntax = &sml83_syntax,
    .style = &style,
    .policies =
        {
            .monomorphic_references = true,
            .equality_outlasts_abstraction = true,
            .types_stay_in_scope = true,
            .phrase_wide_type_variables = true,
            .match_warnings = true,
            .bindings_need_variables = true,
            .constructors_follow_types = true,
        },
    .match_failure = "match",
    .bind_failure = "bind",
    .library = library,
    .renamings = renamings,
};
