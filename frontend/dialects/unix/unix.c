#include "frontend/dialects/unix/unix.h"

#include "frontend/syntax/grammar.h"
#include "frontend/types/checker.h"

static void print_string_byte(Text *text, uint8_t byte) {
    write_classic_escape(text, byte, 'R');
}

static void print_typed_name(Printer *printer, const char *keyword, const Symbol *name,
                             const Variable *variable, Type *type) {
    text_format(printer->text, "%s %s", keyword, name->text);
    if (variable != NULL && resolve(type)->kind != TYPE_FUNCTION) {
        text_append(printer->text, " == ");
        print_variable_value(printer, variable);
    }
    text_append(printer->text, " : ");
    print_type(&printer->types, type);
    if (variable != NULL && is_overloaded(variable)) {
        text_append(printer->text, ", for int or real");
    }
}

static void print_answer(Printer *printer, const Binding *binding, AnswerPlace place) {
    static const char *const margins[] = {
        [ANSWER_EXPRESSION] = "  ", [ANSWER_FIRST] = "> ", [ANSWER_FURTHER] = "| "};
    text_append(printer->text, margins[place]);
    if (place == ANSWER_EXPRESSION) {
        print_value_and_type(printer, binding->variable);
    } else if (binding->kind == BINDING_VARIABLE) {
        print_typed_name(printer, "val", binding->name, binding->variable, binding->variable->type);
    } else if (binding->kind == BINDING_CONSTRUCTOR) {
        print_typed_name(printer, "con", binding->name, NULL, binding->constructor->type);
    } else if (binding->kind == BINDING_TYPE) {
        bool is_opaque = is_abstract(binding->type) || binding->type->constructor_count == 0;
        text_append(printer->text, is_opaque ? "abstype " : "type ");
        print_type_definition(printer, binding->type, " == ");
    } else {
        text_format(printer->text, "module %s", binding->name->text);
    }
}

static const Style style = {
    .types = {" # ", "unit", BRACKET_OPERANDS, print_primed_variable, false},
    .list_separator = "; ",
    .tuple_separator = ",",
    .function = "fun",
    .before_bracket = "",
    .failure = "Exception: ",
    .minus = '~',
    .quote = '"',
    .bare_tuples = true,
    .blank_line = true,
    .brackets_own_lists = true,
    .string_byte = print_string_byte,
    .answer = print_answer,
};

static const LibraryFile library[] = {
    {"unix/prelude.ml", &unix_syntax},
    {"unix/streams.ml", &unix_syntax},
    {0},
};

static const Renaming renamings[] = {{SPACE_TYPE, "real", NULL}, {0}};

const Dialect unix_dialect = {
    .name = "unix",
    .title = "ML under Unix",
    .extension = ".ml",
    .prompt = "- ",
    .continuation_prompt = "  ",
    .syntax = &unix_syntax,
    .style = &style,
    .policies = {.redundancy_warnings = true, .brackets_may_be_own = true},
    .advisor = {.on_unbound = unix_advise_on_unbound, .on_repeated = unix_advise_on_repeated},
    .match_failure = "match",
    .bind_failure = "match",
    .library = library,
    .renamings = renamings,
};
