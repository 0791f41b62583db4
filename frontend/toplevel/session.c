#include "frontend/toplevel/session.h"

#include "fam/disassembler.h"
#include "fam/verifier.h"
#include "frontend/syntax/build.h"
#include "frontend/syntax/print_tree.h"
#include "frontend/toplevel/answers.h"
#include "frontend/toplevel/input.h"
#include "frontend/toplevel/library.h"
#include "frontend/toplevel/monitor.h"

#include <unistd.h>

static bool wants_colour(void) {
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return (refusal == NULL || *refusal == '\0') && (!terminal || strcmp(terminal, "dumb") != 0) &&
           isatty(STDERR_FILENO);
}

Session *session_create(Machine *machine, const SessionOptions *options) {
    const Dialect *dialect = options->dialect;
    Session *session = NEW(Session);
    session->options = *options;
    session->machine = machine;

    session->compiler = compiler_create();
    session->reporter = (Reporter){
        .system = machine->system, .colour = wants_colour(), .max_nesting = options->max_nesting};
    checker_init(&session->checker, &session->lexicon.symbols, &session->reporter,
                 &dialect->policies, &dialect->style->types);
    if (!load_library(session)) {
        session_destroy(session);
        return NULL;
    }
    modules_init(&session->modules, session);
    return session;
}

void session_destroy(Session *session) {
    if (session->machine->heap.observer.context == session) {
        session->machine->heap.observer = (HeapObserver){0};
    }
    input_destroy(session->input);
    VECTOR_EACH(unit, &session->units) {
        unit_destroy(*unit);
    }
    VECTOR_FREE(&session->units);
    VECTOR_FREE(&session->sections);
    modules_free(&session->modules);
    compiler_destroy(session->compiler);
    checker_free(&session->checker);
    lexicon_free(&session->lexicon);
    text_free(&session->reporter.message);
    arena_free(&session->arena);
    free(session);
}

void session_dump(Session *session, Text *listing) {
    if (listing->length > 0) {
        start_fresh_line(session);
        system_flush(session->machine->system);
        fputs(listing->bytes, stderr);
    }
    text_free(listing);
}

Declaration *session_declaration(Session *session, const Phrase *phrase) {
    if (phrase->kind == PHRASE_DECLARATION) {
        return phrase->declaration;
    }
    Pattern *it =
        build_binder(&session->arena, symbol_named(&session->lexicon.symbols, "it"), phrase->span);
    return build_binding(&session->arena, DECLARE_VALUES, it, phrase->expression);
}

Definitions session_check(Session *session, Declaration *declaration, Span span) {
    monitor_lap(session, STAGE_PARSE);
    if (session->options.dumps & DUMP_AST) {
        Text listing = {0};
        print_tree(&listing, declaration);
        session_dump(session, &listing);
    }
    size_t mark = scope_mark(&session->checker.scope);
    Definitions definitions = check_phrase(&session->checker, &session->arena, declaration, span);
    monitor_lap(session, STAGE_ANALYSE);
    if (session->options.dumps & DUMP_TYPES) {
        dump_types(session, mark);
    }
    return definitions;
}

Unit *session_compile(Session *session, Definitions definitions, size_t mark, Span span) {
    Bindings bindings = scope_since(&session->checker.scope, mark, &session->arena);
    VECTOR_EACH(binding, &bindings) {
        if (lacks_global(binding)) {
            binding->variable->global = session->global_count++;
        }
    }
    return session_compile_unit(session, definitions, NULL, span);
}

Unit *session_compile_unit(Session *session, Definitions definitions, const Expression *result,
                           Span span) {
    const SessionOptions *options = &session->options;
    Reporter *reporter = &session->reporter;
    CheckedPhrase phrase = {reporter->source->name, definitions, options->dialect->match_failure,
                            options->dialect->bind_failure, result};
    Text listing = {0};
    CompileOptions how = {options->optimise, options->dumps & DUMP_MATCH ? &listing : NULL};
    Unit *unit = compile_phrase(session->compiler, &phrase, &how, &reporter->message);
    if (unit != NULL && (options->dumps & DUMP_FAM)) {
        disassemble_unit(&listing, unit);
    }
    session_dump(session, &listing);
    if (unit == NULL) {
        fail_at(reporter, span, "%s", "");
    }
    if (!verify_unit(unit, &reporter->message)) {
        unit_destroy(unit);
        fail_at(reporter, span, "\nThe machine cannot run the code compiled for this phrase");
    }
    return unit;
}

bool session_execute(Session *session, Unit *unit) {
    if (session->options.mode == SESSION_COMPILE) {
        VECTOR_PUSH(&session->units, unit);
        return true;
    }
    if (machine_run(session->machine, unit) == NO_VALUE) {
        answer_exception(session);
        return false;
    }
    return true;
}
