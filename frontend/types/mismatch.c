// Type errors. Unless a dialect has words of its own, they open with those of ML under Unix.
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

static void explain_parts(Checker *checker, TypePrinter *printer) {
    const Clash *clash = &checker->types.clash;
    const Type *wanted = resolve(clash->wanted), *found = resolve(clash->found);
    explain_clash(printer);
    if (clash->label.name != NULL) {
        describe_field(printer->text, clash);
    } else if (wanted->kind == TYPE_NAMED && found->kind == TYPE_NAMED &&
               have_same_name(&checker->types, wanted->constructor, found->constructor)) {
        text_format(printer->text, "\nClash between two different types having the same name: %s",
                    wanted->constructor->name->text);
    }
}

static void print_parts(TypePrinter *printer, const char *first, Type *wanted, const char *second,
                        Type *found) {
    text_append(printer->text, first);
    print_type(printer, wanted);
    text_append(printer->text, second);
    print_type(printer, found);
}

static void print_wholes(TypePrinter *printer, const Site *site) {
    const Clash *clash = &printer->types->clash;
    text_append(printer->text, "\nExpected: ");
    bool is_marked = print_clashing_type(printer, site->wanted);
    text_append(printer->text, "\n   Found: ");
    is_marked &= print_clashing_type(printer, site->found);
    if (!is_marked && clash->kind == CLASH_SHAPE) {
        print_parts(printer, "\nThey differ where the first has ", clash->wanted,
                    " and the second ", clash->found);
    }
}

static void word_as_in_1983(Checker *checker, TypePrinter *printer, const Site *site) {
    const Clash *clash = &checker->types.clash;
    bool bare =
        site->kind == SITE_ANNOTATED || is_parenthesised(checker->reporter->source, site->context);
    text_format(printer->text, "Type Clash in: %s", bare ? "" : "(");
    quote_source(checker->reporter, site->context);
    text_append(printer->text, bare ? "" : ")");
    bool shows_wholes = clash->kind == CLASH_LABEL;
    if (clash->kind == CLASH_CIRCULAR) {
        print_parts(printer,
                    "\nAttempt to build a self-referential type\nby equating var: ", clash->wanted,
                    "\nto type expr: ", clash->found);
    } else {
        print_parts(printer, "\nLooking for :  ", shows_wholes ? site->wanted : clash->wanted,
                    "\nI have found : ", shows_wholes ? site->found : clash->found);
    }
}

// ---- The second place

// The text that last decided a variable on the way to the clash; or line zero.
static Span find_cause(const Checker *checker, Type *type, Span blame) {
    const Clash *clash = &checker->types.clash;
    Span cause = {0};
    for (uint32_t left = clash->route_length <= MAX_ROUTE ? clash->route_length : 0;; left--) {
        for (; type->kind <= TYPE_ALIAS; type = type->link) {
            bool is_ours = type->kind == TYPE_LINK && type->serial >= checker->types.phrase_clock;
            if (is_ours && type->cause.end != 0 && type->cause.start != blame.start) {
                cause = (Span){type->cause.start, type->cause.end, .line = 1};
            }
        }
        if (left == 0 || clash->route[left - 1] >= type_width(type)) {
            break;
        }
        type = type->arguments[clash->route[left - 1]];
    }
    const Text *source = &checker->reporter->source->text;
    for (size_t i = 0; cause.line != 0 && i < cause.start && i < source->length; i++) {
        cause.line += source->bytes[i] == '\n';
    }
    return cause.end <= source->length ? cause : (Span){0};
}

static const Variable *variable_in(const Expression *expression) {
    return expression != NULL && expression->kind == EXPRESSION_VARIABLE &&
                   expression->variable->place.source != NULL &&
                   !symbol_is_hidden(expression->variable->name)
               ? expression->variable
               : NULL;
}

static void note_variable(Checker *checker, TypePrinter *printer, const Variable *variable) {
    printer->text = add_note(checker->reporter, variable->place,
                             "%s is declared here, with the type ", variable->name->text);
    print_type(printer, variable->type);
}

static void note_origin(Checker *checker, TypePrinter *printer, const Site *site) {
    Reporter *reporter = checker->reporter;
    const Variable *callee = site->function ? variable_in(head_of(site->function)) : NULL;
    const Variable *blamed = variable_in(site->part);
    Span cause = find_cause(checker, site->wanted, site->blame);
    Span other_cause = blamed ? find_cause(checker, blamed->type, site->blame) : (Span){0};
    if (site->reason.line != 0) {
        add_note(reporter, place_here(reporter, site->reason), "The expected type comes from here");
    } else if (cause.line != 0) {
        add_note(reporter, place_here(reporter, cause), "The expected type comes from here");
    } else if (other_cause.line != 0) {
        add_note(reporter, place_here(reporter, other_cause), "The type of %s was decided here",
                 blamed->name->text);
    } else if (callee != NULL) {
        note_variable(checker, printer, callee);
    } else if (site->kind == SITE_ARGUMENT) {
        printer->text =
            add_note(reporter, place_here(reporter, site->function->span), "This has the type ");
        print_type(printer, site->function_type);
    } else if (blamed != NULL) {
        note_variable(checker, printer, blamed);
    }
}

static _Noreturn void fail_with_clash(Checker *checker, const Site *site) {
    Reporter *reporter = checker->reporter;
    const Advisor *advisor = &checker->advisor;
    TypePrinter printer = message_printer(checker);
    if (advisor->headline != NULL) {
        advisor->headline(checker, site);
        print_wholes(&printer, site);
    } else {
        word_as_in_1983(checker, &printer, site);
    }
    explain_parts(checker, &printer);
    if (advisor->on_clash != NULL) {
        advisor->on_clash(checker, site);
    }
    if (gives_warnings(checker)) {
        note_origin(checker, &printer, site);
    }
    if (advisor->headline == NULL && checker->types.clash.route_length > 0) {
        if (reporter->note.length == 0) {
            add_note(reporter, place_here(reporter, site->context), "The whole types are");
        }
        printer.text = &reporter->note;
        print_wholes(&printer, site);
    }
    type_printer_restart(&printer);
    fail_at(reporter, site->blame, "%s", "");
}

void expect_at(Checker *checker, Type *wanted, Type *found, Site site) {
    Types *types = &checker->types;
    types->cause = gives_warnings(checker) ? site.blame : (Span){0};
    bool agree = unify(types, wanted, found);
    types->cause = (Span){0};
    if (!agree) {
        site.wanted = wanted;
        site.found = found;
        fail_with_clash(checker, &site);
    }
}

void expect(Checker *checker, Type *wanted, Type *found, Span blame, Span context) {
    expect_at(checker, wanted, found, (Site){SITE_OTHER, blame, .context = context});
}
