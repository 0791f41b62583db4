#include "frontend/dialects/miniml/miniml.h"

#include "frontend/dialects/unix/unix.h"

// A program can bind nothing but variables.
static void print_answer(Printer *printer, const Binding *binding, AnswerPlace place) {
    (void)place;
    if (binding->kind != BINDING_VARIABLE) {
        return; // the built-in types, in a list of the environment
    }
    text_format(printer->text, "val %s = ", binding->name->text);
    print_variable_value(printer, binding->variable);
    text_append(printer->text, " : ");
    print_type(&printer->types, binding->variable->type);
}

// lib/ml/miniml/answers.ml writes values in the same style.
static const Style style = {
    .types = {" * ", "unit", BRACKET_AS_NEEDED, print_primed_variable},
    .tuple_separator = ",",
    .function = "fn",
    .before_bracket = " ",
    .failure = "uncaught exception ",
    .minus = '~',
    .quote = '"',
    .real_digits = 10,
    .ascii_strings = true,
    .string_byte = miniml_write_escape,
    .answer = print_answer,
};

static const LibraryFile library[] = {
    {"miniml/prelude.ml", &unix_syntax},
    {"miniml/answers.ml", &unix_syntax},
    {0},
};

static const Renaming renamings[] = {
    {SPACE_TYPE, "list", NULL},
    {SPACE_VALUE, "nil", NULL},
    {SPACE_VALUE, "::", NULL},
    {0},
};

const Dialect miniml_dialect = {
    .name = "miniml",
    .title = "Mini-ML",
    .extension = ".mml",
    .prompt = "- ",
    .continuation_prompt = "= ",
    .syntax = &miniml_syntax,
    .style = &style,
    .policies = {.value_restriction = true},
    .match_failure = "Match",
    .bind_failure = "Bind",
    .library = library,
    .renamings = renamings,
    .script_answer = miniml_script_answer,
};
