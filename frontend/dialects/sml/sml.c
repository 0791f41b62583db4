#include "frontend/dialects/sml/sml.h"

#include "frontend/dialects/sml/parser.h"
#include "frontend/dialects/sml/type_advice.h"
#include "frontend/structures/structures.h"
#include "frontend/syntax/standard_tokens.h"
#include "lib/base/escapes.h"

// ---- Syntax

static const char *const reserved[] = {
    "abstype",  "and",       "andalso",   "as",     "case", "datatype", "do",     "else",
    "end",      "eqtype",    "exception", "fn",     "fun",  "functor",  "handle", "if",
    "in",       "include",   "infix",     "infixr", "let",  "local",    "nonfix", "of",
    "op",       "open",      "orelse",    "raise",  "rec",  "sharing",  "sig",    "signature",
    "struct",   "structure", "then",      "type",   "val",  "where",    "while",  "with",
    "withtype", "(",         ")",         "[",      "]",    "{",        "}",      ",",
    ":",        ":>",        ";",         "...",    "_",    "|",        "=",      "=>",
    "->",       "#",         "#[",        NULL};

static const OperatorGroup operators[] = {
    {"* / div mod", {FIXITY_LEFT, .precedence = 7}},
    {"+ - ^", {FIXITY_LEFT, .precedence = 6}},
    {":: @", {FIXITY_RIGHT, .precedence = 5}},
    {"= <> > >= < <=", {FIXITY_LEFT, .precedence = 4}},
    {":= o", {FIXITY_LEFT, .precedence = 3}},
    {"before", {FIXITY_LEFT, .precedence = 0}},
    {0},
};

static const Bracket brackets[] = {
    {"(", ")", false},        {"[", "]", false},
    {"#[", "]", false},       {"{", "}", false},
    {"let", "end", false},    {"local", "end", true},
    {"abstype", "end", true}, {"struct", "end", true},
    {"sig", "end", true},     {0},
};

static const Grammar grammar = {
    .product = "*",
    .list_separator = ",",
    .types_take_infixes = true,
    .expression = sml_expression,
    .other_type = sml_record_type,
};

static const Syntax syntax = {
    .lexer = {.reserved = reserved,
              .comment_open = "(*",
              .comment_close = "*)",
              .symbols = "!%&$#+-/:<=>?@\\~`^|*",
              .quote = '"',
              .negative_literals = true,
              .real_literals = true,
              .escape = read_standard_escape,
              .scan = sml_scan},
    .phrase = sml_phrase,
    .explain = sml_explain,
    .terminator = ";",
    .operators = operators,
    .brackets = brackets,
    .grammar = &grammar,
    .mixed_infixes_clash = true,
};

static void *parse_library_declaration(Parser *parser) {
    return sml_declaration(parser, LEVEL_TOP);
}

// ---- Answers

static void answer(Printer *printer, const Binding *binding, AnswerPlace place) {
    if (binding->kind == BINDING_VARIABLE) {
        print_val_answer(printer, binding, place);
    } else if (!is_implied(binding)) {
        print_specification(printer->checker, &printer->types, binding);
    }
}

static const Style style = {
    .types = {" * ", "unit", BRACKET_AS_NEEDED, print_numbered_variable, .is_spacious = true},
    .list_separator = ", ",
    .tuple_separator = ", ",
    .function = "fn",
    .before_bracket = " ",
    .failure = "uncaught exception \n"
               "interrupt Interrupted\n"
               "collect Out of memory: the heap is full (see --max-heap)\n"
               "stack Out of memory: the stack is full (see --max-stack)\n"
               "callcc This phrase began before callcc was loaded: put a ; after its use\n"
               "use ",
    .minus = '~',
    .quote = '"',
    .real_digits = 12,
    .lays_out = true,
    .string_byte = append_escaped,
    .answer = answer,
};

static const char *const extensions[] = {".sig", ".fun", ".ML", ".mlb", ".cm", NULL};

const Dialect sml_dialect = {
    .name = "sml",
    .title = "Standard ML '97",
    .extension = ".sml",
    .other_extensions = extensions,
    .prompt = "- ",
    .continuation_prompt = "= ",
    .syntax = &syntax,
    .style = &style,
    .policies = {.value_restriction = true,
                 .polymorphic_equality = true,
                 .match_warnings = true,
                 .standard_types = true,
                 .explicit_type_variables = true},
    .advisor = {sml_headline, sml_advise_on_clash, .on_unbound = sml_advise_on_unbound},
    .match_failure = "Match",
    .bind_failure = "Bind",
    .parse_library_declaration = parse_library_declaration,
    .shares_extensions = true,
    .is_for_sml_mode = true,
    .has_continuations = true,
    .use_is_function = true,
};
