#include "frontend/session/answers.h"

#include "frontend/session/layout.h"
#include "frontend/session/output.h"
#include "frontend/session/wrap.h"

enum { USUAL_WIDTH = 80 };

static TypePrinter type_printer(Session *session, Text *text) {
    return (TypePrinter){&session->checker.types, session->checker.style, .text = text};
}

// False unless the program has reached this member of `Control.Print`, as it does to set it.
static bool read_limit(Session *session, const char *name, size_t *limit) {
    Outside *library = session->checker.scope.outside;
    const Structure *limits =
        library ? library->find_private(library, "AnswerLimits", SPACE_MODULE)->structure : NULL;
    if (limits == NULL || limits->deferred != NULL) {
        return false;
    }
    Symbol *member = symbol_named(&session->lexicon.symbols, name);
    int32_t global =
        original_variable(structure_find(limits, member, SPACE_VALUE)->variable)->global;
    Value cell =
        global != NO_GLOBAL ? machine_global(session->machine, (uint32_t)global) : VALUE_UNIT;
    if (is_small(cell)) {
        return false;
    }
    Value number = object_fields(session->machine->base, cell)[0];
    *limit = is_small(number) ? (size_t)MAX(small_number(number), 0) : SMALL_MAX;
    return true;
}

// A program that sets any of them wants to see more than a terminal is usually shown.
static PrintLimits print_limits(Session *session, bool is_brief) {
    PrintLimits limits = usual_limits(false);
    bool is_set = read_limit(session, "printDepth", &limits.depth);
    is_set |= read_limit(session, "printLength", &limits.items);
    is_set |= read_limit(session, "stringDepth", &limits.string_length);
    is_set |= read_limit(session, "intinfDepth", &limits.digits);
    return is_set ? limits : usual_limits(is_brief);
}

static void list_bindings(Session *session, Text *answer, size_t mark, bool is_expression) {
    const Style *style = session->options.dialect->style;
    size_t width = answer_width(session);
    Text line = {0};
    Printer printer = {&line,
                       type_printer(session, &line),
                       style,
                       session->machine,
                       print_limits(session, width > 0),
                       &session->checker};
    read_limit(session, "linewidth", &width);
    Bindings bindings = scope_since(&session->checker.scope, mark, &session->arena);
    session->checker.types.allowance = SIZE_MAX / 2; // the printer flattens records
    VECTOR_EACH(binding, &bindings) {
        if (printer.limits.depth == 0 || binding->is_quiet || symbol_is_hidden(binding->name)) {
            continue;
        }
        AnswerPlace place = answer->length == 0 ? ANSWER_FIRST : ANSWER_FURTHER;
        style->answer(&printer, binding, is_expression ? ANSWER_EXPRESSION : place);
        if (style->lays_out) {
            lay_out_answer(answer, text_string(&line), width > 0 ? width : USUAL_WIDTH);
        } else if (width > 0) {
            wrap_line(answer, text_string(&line), width, style->quote);
        } else {
            text_append_bytes(answer, line.bytes, line.length);
        }
        text_append(answer, line.length > 0 ? "\n" : "");
        text_truncate(&line, 0);
        type_printer_restart(&printer.types);
    }
    text_free(&line);
}

void list_environment(Session *session, Text *listing) {
    list_bindings(session, listing, 0, false);
    text_append(listing, "\n");
}

void answer_bindings(Session *session, size_t mark, bool is_expression) {
    if (session->options.mode != SESSION_TOP_LEVEL || session->quiet_depth > 0) {
        return;
    }
    Text answer = {0};
    list_bindings(session, &answer, mark, is_expression);
    start_fresh_line(session);
    fwrite(text_string(&answer), 1, answer.length, stdout);
    text_free(&answer);
    end_answer(session);
}

void dump_types(Session *session, size_t mark) {
    Text listing = {0};
    TypePrinter printer = type_printer(session, &listing);
    Bindings bindings = scope_since(&session->checker.scope, mark, &session->arena);
    VECTOR_EACH(binding, &bindings) {
        if (binding_has_variable(binding)) {
            force(binding->variable->deferred);
            text_format(&listing, "type: %s : ", symbol_spelling(binding->name));
            print_type(&printer, binding->variable->type);
            text_append(&listing, "\n");
            type_printer_restart(&printer);
        }
    }
    session_dump(session, &listing);
}
