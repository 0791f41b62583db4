#include "frontend/dialects/lcf/lcf.h"

#include "frontend/dialects/lcf/parser.h"
#include "frontend/dialects/unix/unix.h"

// ---- Syntax

// clang-format off
static const char *const reserved[] = {
    "(", ")", "[", "]", ",", ":", ";", ";;", ":=", "=>", "|", "->", "&", "$", "\\",
    "?", "??", "?\\", "!", "!!", "!\\",
    "absrectype", "abstype", "and", "do", "else", "fail", "failwith", "false", "if", "in",
    "let", "letrec", "letref", "lettype", "loop", "not", "or", "then", "true", "where",
    "whereabsrectype", "whereabstype", "whererec", "whereref", "wheretype", "with", NULL,
};

// No two bind equally: `a / b * c` is `a / (b * c)`.
static const OperatorGroup operators[] = {
    {"*", {FIXITY_LEFT,  .precedence = PRECEDENCE_STANDARD + 8}},
    {"/", {FIXITY_LEFT,  .precedence = PRECEDENCE_STANDARD + 7}},
    {"+", {FIXITY_LEFT,  .precedence = PRECEDENCE_STANDARD + 6}},
    {"-", {FIXITY_LEFT,  .precedence = PRECEDENCE_STANDARD + 5}},
    {"<", {FIXITY_LEFT,  .precedence = PRECEDENCE_STANDARD + 4}},
    {">", {FIXITY_LEFT,  .precedence = PRECEDENCE_STANDARD + 3}},
    {".", {FIXITY_RIGHT, .precedence = PRECEDENCE_STANDARD + 2}},
    {"@", {FIXITY_RIGHT, .precedence = PRECEDENCE_STANDARD + 1}},
    {"=", {FIXITY_LEFT,  .precedence = PRECEDENCE_STANDARD}},
    {0},
};
// clang-format on

// The terminator is never inside anything.
static const Bracket brackets[] = {{0}};

static const Syntax syntax = {
    .lexer =
        {
            .reserved = reserved,
            .comment_open = "%",
            .comment_close = "%",
            .long_comment_open = "%<",
            .long_comment_close = ">%",
            .lone_symbols = "*/+-<>.@=" LCF_FREE_MARKS,
            .quote = '`',
            .escape = lcf_read_escape,
            .control_letters = "LTR",
            .scan = lcf_scan,
        },
    .phrase = lcf_phrase,
    .terminator = ";;",
    .operators = operators,
    .brackets = brackets,
};

// ---- Answers

static void print_stars(Text *text, size_t index, bool is_weak) {
    (void)is_weak;
    for (size_t i = 0; i <= index; i++) {
        text_append_char(text, '*');
    }
}

static void print_token_byte(Text *text, uint8_t byte) {
    text_append_char(text, (char)byte);
}

// An abstract type shows only in the types of its operations.
static void print_answer(Printer *printer, const Binding *binding, AnswerPlace place) {
    if (binding->kind == BINDING_VARIABLE) {
        if (place != ANSWER_EXPRESSION) {
            text_format(printer->text, "%s = ", binding->name->text);
        }
        print_value_and_type(printer, binding->variable);
    } else if (binding->kind == BINDING_TYPE && binding->type->expansion != NULL) {
        text_format(printer->text, "type %s defined", binding->name->text);
    }
}

static const Style style = {
    .types = {" # ", ".", BRACKET_ALWAYS, print_stars, false},
    .list_separator = "; ",
    .tuple_separator = ", ",
    .function = "-",
    .before_bracket = " ",
    .failure = "evaluation failed ",
    .minus = '-',
    .quote = '`',
    .nested_pairs = true,
    .guards_parts = true,
    .blank_line = true,
    .string_byte = print_token_byte,
    .answer = print_answer,
};

// ---- The dialect

static const LibraryFile library[] = {
    {"lcf/kernel.ml", &unix_syntax},
    {"lcf/library.lcf", &syntax},
    {0},
};

// The constructor of lists takes over from the `.` that the library made for its own use.
static const Renaming renamings[] = {
    {SPACE_TYPE, "string", "tok"}, {SPACE_TYPE, "real", NULL},
    {SPACE_TYPE, "ref", NULL},     {SPACE_TYPE, "unit", NULL},
    {SPACE_VALUE, "ref", NULL},    {SPACE_VALUE, "::", "."},
    {SPACE_VALUE, ".", NULL},      {0},
};

const Dialect lcf_dialect = {
    .name = "lcf",
    .title = "the ML of Edinburgh LCF",
    .extension = ".lcf",
    .prompt = "#",
    .continuation_prompt = " ",
    .syntax = &syntax,
    .parse_type = lcf_type,
    .style = &style,
    .policies = {.polymorphic_equality = true, .parameters_shadow = true},
    .match_failure = "varstruct",
    .bind_failure = "varstruct",
    .library = library,
    .renamings = renamings,
};
