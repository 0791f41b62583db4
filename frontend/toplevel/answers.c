#include "frontend/toplevel/answers.h"

#include "frontend/syntax/build.h"
#include "frontend/toplevel/wrap.h"

#include <sys/ioctl.h>
#include <unistd.h>

enum { DEFAULT_WIDTH = 80 };

// Zero if standard output is not a terminal.
static size_t window_width(void) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) {
        return 0;
    }
    return size.ws_col > 0 ? size.ws_col : DEFAULT_WIDTH;
}

static TypePrinter type_printer(Session *session, Text *text) {
    return (TypePrinter){&session->checker.types, session->checker.style, .text = text};
}

void start_fresh_line(const Session *session) {
    if (system_take_unfinished_line(session->machine->system) && isatty(STDOUT_FILENO)) {
        putchar('\n');
    }
}

static void list_bindings(Session *session, Text *answer, size_t mark, bool is_expression) {
    const Style *style = session->options.dialect->style;
    size_t width = window_width();
    Text line = {0};
    Printer printer = {&line, type_printer(session, &line), style, session->machine, width > 0};
    Bindings bindings = scope_since(&session->checker.scope, mark, &session->arena);
    session->checker.types.allowance = SIZE_MAX; // the printer flattens records
    VECTOR_EACH(binding, &bindings) {
        if (binding->is_quiet || symbol_is_hidden(binding->name)) {
            continue;
        }
        AnswerPlace place = answer->length == 0 ? ANSWER_FIRST : ANSWER_FURTHER;
        style->answer(&printer, binding, is_expression ? ANSWER_EXPRESSION : place);
        if (width > 0) {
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

static bool run_answer(Session *session, Expression *code, Span span) {
    Pattern *nothing = new_pattern(&session->arena, PATTERN_ANY, span);
    Declaration *declaration = build_binding(&session->arena, DECLARE_TEMPORARY, nothing, code);
    Definitions definitions = check_phrase(&session->checker, &session->arena, declaration, span);
    size_t mark = scope_mark(&session->checker.scope);
    return session_execute(session, session_compile(session, definitions, mark, span));
}

bool answer_in_script(Session *session, size_t mark, Span span) {
    const Dialect *dialect = session->options.dialect;
    if (session->options.mode == SESSION_TOP_LEVEL || dialect->script_answer == NULL) {
        return true;
    }
    Bindings bindings = scope_since(&session->checker.scope, mark, &session->arena);
    Text scratch = {0};
    TypePrinter printer = type_printer(session, &scratch);
    Expressions answers = {0};
    session->checker.types.allowance = SIZE_MAX; // the printer flattens records
    VECTOR_EACH(binding, &bindings) {
        VECTOR_PUSH_IN(&session->arena, &answers,
                       dialect->script_answer(&session->arena, &printer, binding, span));
        type_printer_restart(&printer);
    }
    text_free(&scratch);
    // Listings are of the program alone. A script does not go on after a failure.
    unsigned dumps = session->options.dumps;
    session->options.dumps = 0;
    bool answered = true;
    VECTOR_EACH(code, &answers) {
        answered = answered && run_answer(session, *code, span);
    }
    session->options.dumps = dumps;
    return answered;
}

void answer_exception(Session *session) {
    start_fresh_line(session);
    system_print_exception(session->machine->system,
                           session->options.mode == SESSION_TOP_LEVEL ? stdout : stderr);
}

void answer_failure(Session *session, const char *reason) {
    text_truncate(&session->reporter.message, 0);
    machine_fail(session->machine, reason);
    answer_exception(session);
}

void end_answer(const Session *session) {
    if (session->options.mode == SESSION_TOP_LEVEL && session->quiet_depth == 0 &&
        session->options.dialect->style->blank_line) {
        putchar('\n');
    }
}

bool exception_is(const Session *session, const char *reason) {
    const Machine *machine = session->machine;
    Value identity = machine->exception.identity;
    return object_kind(machine->base, identity) == KIND_STRING &&
           strcmp(string_bytes(machine->base, identity), reason) == 0;
}

void dump_types(Session *session, size_t mark) {
    Text listing = {0};
    TypePrinter printer = type_printer(session, &listing);
    Bindings bindings = scope_since(&session->checker.scope, mark, &session->arena);
    VECTOR_EACH(binding, &bindings) {
        if (binding_has_variable(binding)) {
            text_format(&listing, "type: %s : ", symbol_spelling(binding->name));
            print_type(&printer, binding->variable->type);
            text_append(&listing, "\n");
            type_printer_restart(&printer);
        }
    }
    session_dump(session, &listing);
}
