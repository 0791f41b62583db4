#include "frontend/dialects/miniml/miniml.h"

#include "frontend/dialects/unix/unix.h"
#include "lib/base/escapes.h"

// lib/ml/miniml/answers.ml writes values in the same style.
static const Style style = {
    .types = {" * ", "unit", BRACKET_AS_NEEDED, print_primed_variable, false},
    .tuple_separator = ",",
    .function = "fn",
    .before_bracket = " ",
    .failure = "uncaught exception ",
    .minus = '~',
    .quote = '"',
    .real_digits = 10,
    .ascii_strings = true,
    .string_byte = append_escaped,
    .answer = print_val_answer,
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
    .policies = {.value_restriction = true, .equality_variables = true},
    .match_failure = "Match",
    .bind_failure = "Bind",
    .library = library,
    .renamings = renamings,
    .script_answer = miniml_script_answer,
};
