// The wording of type errors, which is that of ML under Unix.
#include "frontend/types/inference.h"

static TypePrinter message_printer(Checker *checker) {
    return (TypePrinter){&checker->types, checker->style, .text = &checker->reporter->message};
}

void fail_with_type(Checker *checker, Span span, const char *before, Type *type,
                    const char *after) {
    TypePrinter printer = message_printer(checker);
    text_append(printer.text, before);
    print_type(&printer, type);
    type_printer_restart(&printer);
    fail_at(checker->reporter, span, "%s", after);
}

static bool is_parenthesised(const Source *source, Span span) {
    const char *text = source->text.bytes;
    uint32_t position = span.start;
    for (long depth = 0; position < span.end && (depth > 0 || position == span.start); position++) {
        depth += (text[position] == '(') - (text[position] == ')');
    }
    return position == span.end;
}

static void describe_field(Text *text, const Clash *clash) {
    const char *label = clash->label.name->text;
    if (clash->kind == CLASH_MISSING) {
        text_format(text, "\nThe record has no field %s", label);
    } else if (clash->kind == CLASH_MUTABILITY) {
        text_format(text, "\nThe record's field %s is %smutable", label,
                    clash->label.is_mutable ? "" : "not ");
    } else {
        text_format(text, "\nThe record must not have a field %s", label);
    }
}

static void describe_classes(Text *text, uint8_t classes) {
    static const char *const kinds[] = {"an integer", "a word", "a real", "a string",
                                        "a character"};
    for (size_t i = 0, left = classes; left != 0; i++, left >>= 1) {
        if (left & 1) {
            text_format(text, "%s%s", kinds[i],
                        left == 1                       ? ""
                        : left >> 1 & ((left >> 1) - 1) ? ", "
                                                        : " or ");
        }
    }
}

void explain_clash(TypePrinter *printer) {
    const Clash *clash = &printer->types->clash;
    uint8_t classes = clash->kind == CLASH_CLASS ? clash->wanted->classes : 0;
    bool is_plain = clash->kind == CLASH_CLASS && (classes & (classes - 1)) == 0;
    if (clash->kind < CLASH_EQUALITY || is_plain) {
        return;
    }
    bool is_variable = resolve(clash->found)->kind == TYPE_VARIABLE;
    text_append(printer->text, "\nThe type ");
    print_type(printer, clash->found);
    if (clash->kind == CLASH_EQUALITY) {
        text_append(printer->text, " does not admit equality");
    } else if (clash->kind == CLASH_ESCAPE) {
        text_append(printer->text,
                    is_variable
                        ? " would have to be known outside the declaration that binds it"
                        : " would have to be known before it is declared, or outside its scope");
    } else {
        text_append(printer->text, " is not that of ");
        describe_classes(printer->text, classes);
    }
}

static void describe_clash(Checker *checker, Type *wanted, Type *found) {
    const Clash *clash = &checker->types.clash;
    TypePrinter printer = message_printer(checker);
    bool is_circular = clash->kind == CLASH_CIRCULAR;
    if (clash->kind != CLASH_LABEL && (is_circular || !checker->policies->standard_types)) {
        wanted = resolve(clash->wanted);
        found = resolve(clash->found);
    }
    text_append(printer.text, is_circular
                                  ? "\nAttempt to build a self-referential type\nby equating var: "
                                  : "\nLooking for :  ");
    print_type(&printer, wanted);
    text_append(printer.text, is_circular ? "\nto type expr: " : "\nI have found : ");
    print_type(&printer, found);
    explain_clash(&printer);
    type_printer_restart(&printer);
    wanted = resolve(clash->wanted);
    found = resolve(clash->found);
    if (clash->label.name != NULL) {
        describe_field(printer.text, clash);
    } else if (wanted->kind == TYPE_NAMED && found->kind == TYPE_NAMED &&
               wanted->constructor->name == found->constructor->name) {
        text_format(printer.text, "\nClash between two different types having the same name: %s",
                    wanted->constructor->name->text);
    }
}

static _Noreturn void fail_with_clash(Checker *checker, Type *wanted, Type *found, Span blame,
                                      Span context, bool bare) {
    Reporter *reporter = checker->reporter;
    text_format(&reporter->message, "Type Clash in: %s", bare ? "" : "(");
    quote_source(reporter, context);
    text_append(&reporter->message, bare ? "" : ")");
    describe_clash(checker, wanted, found);
    fail_at(reporter, blame, "%s", "");
}

void expect(Checker *checker, Type *wanted, Type *found, Span blame, Span context) {
    if (!unify(&checker->types, wanted, found)) {
        bool bare = is_parenthesised(checker->reporter->source, context);
        fail_with_clash(checker, wanted, found, blame, context, bare);
    }
}

void expect_written(Checker *checker, Type *wanted, Type *found, Span blame, Span context) {
    if (!unify(&checker->types, wanted, found)) {
        fail_with_clash(checker, wanted, found, blame, context, true);
    }
}
