#include "frontend/session/phrases.h"

#include "frontend/session/answers.h"
#include "frontend/session/globals.h"
#include "frontend/session/library.h"
#include "frontend/session/monitor.h"
#include "frontend/session/output.h"
#include "frontend/session/stages.h"
#include "frontend/syntax/build.h"

static bool run_answer(Session *session, Expression *code, Span span) {
    Pattern *nothing = new_pattern(&session->arena, PATTERN_ANY, span);
    Declaration *declaration = build_binding(&session->arena, DECLARE_TEMPORARY, nothing, code);
    Definitions definitions = check_phrase(&session->checker, &session->arena, declaration, span);
    size_t mark = scope_mark(&session->checker.scope);
    return session_execute(session, session_compile(session, definitions, mark, span));
}

// In a script whose dialect answers, compiles code that does so, and runs or keeps it. False if an
// exception escapes.
static bool answer_in_script(Session *session, size_t mark, Span span) {
    const Dialect *dialect = session->options.dialect;
    if (session->options.mode == SESSION_TOP_LEVEL || dialect->script_answer == NULL) {
        return true;
    }
    Bindings bindings = scope_since(&session->checker.scope, mark, &session->arena);
    Text scratch = {0};
    TypePrinter printer = {&session->checker.types, session->checker.style, .text = &scratch};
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

// An answer shows the values that `open` has brought from the library.
static void reach_answered_values(Session *session, size_t mark) {
    const Scope *scope = &session->checker.scope;
    for (size_t i = mark; session->options.mode == SESSION_TOP_LEVEL && i < scope_mark(scope);
         i++) {
        if (scope->stack.items[i]->kind == BINDING_VARIABLE) {
            force(scope->stack.items[i]->variable->deferred);
        }
    }
}

static Outcome outcome_of_exception(const Session *session) {
    return exception_is(session, "interrupt") ? OUTCOME_STOPPED : OUTCOME_FAILED;
}

// The bindings are out of scope meanwhile, since the phrase may call `use`. If it fails, what it
// has learnt of weak variables stands, since it may have stored such a value.
static Outcome run_phrase(Session *session, const Phrase *phrase, Unit *unit, size_t mark) {
    Scope *scope = &session->checker.scope;
    Bindings bindings = scope_since(scope, mark, &session->arena);
    scope_close(scope, mark);
    session->running = phrase->span;
    bool has_run = session_execute(session, unit);
    mark = scope_mark(scope);
    scope_add_all(scope, bindings);
    if (!has_run || !answer_in_script(session, mark, phrase->span)) {
        VECTOR_EACH(binding, &bindings) {
            release_binding(session, binding);
        }
        scope_close(scope, mark);
        monitor_after_run(session, mark);
        return outcome_of_exception(session);
    }
    monitor_after_run(session, mark);
    answer_bindings(session, mark, phrase->kind == PHRASE_EXPRESSION);
    release_hidden(session, mark);
    return OUTCOME_DONE;
}

static Outcome evaluate(Session *session, const Phrase *phrase) {
    Checker *checker = &session->checker;
    Declaration *declaration = session_declaration(session, phrase);
    size_t mark = scope_mark(&checker->scope);
    jmp_buf *outer = catch_out_of_memory(session->reporter.escape);
    Definitions definitions = session_check(session, declaration, phrase->span);
    if (session->options.only_checks) {
        catch_out_of_memory(outer);
        return OUTCOME_DONE;
    }
    reach_answered_values(session, mark);
    Unit *unit = run_reached_library(session)
                     ? session_compile(session, definitions, mark, phrase->span)
                     : NULL;
    catch_out_of_memory(outer); // the machine cannot be left by a jump
    if (unit == NULL || !monitor_before_run(session, unit)) {
        unit_destroy(unit);
        checker_abandon(checker);
        return unit == NULL ? outcome_of_exception(session) : OUTCOME_FAILED;
    }
    return run_phrase(session, phrase, unit, mark);
}

static void end_section(Session *session, const Phrase *phrase) {
    const Symbol *name = phrase->name.symbol;
    size_t count = session->sections.count;
    while (count > 0 && name != NULL && session->sections.items[count - 1].name != name) {
        count--;
    }
    if (count == 0) {
        fail_at(&session->reporter, phrase->span, "There is no open section%s%s",
                name ? " called " : "", name ? name->text : "");
    }
    Scope *scope = &session->checker.scope;
    size_t mark = session->sections.items[count - 1].scope_mark;
    // The latest `it` stays, to carry the section's results out.
    const Binding *it = symbol_named(&session->lexicon.symbols, "it")->bindings[SPACE_VALUE];
    Binding result = it != NULL && it->position >= mark ? *it : (Binding){0};
    for (size_t i = mark; i < scope_mark(scope); i++) {
        if (scope->stack.items[i] != it) {
            release_binding(session, scope->stack.items[i]);
        }
    }
    scope_close(scope, mark);
    if (result.name != NULL) {
        scope_add(scope, result);
    }
    session->sections.count = count - 1;
}

Outcome obey_phrase(Session *session, const Phrase *phrase) {
    switch (asks_for_monitor(session, phrase) ? PHRASE_MONITOR : phrase->kind) {
    case PHRASE_END_OF_INPUT:
        return OUTCOME_END;
    case PHRASE_EXPRESSION:
    case PHRASE_DECLARATION:
        return evaluate(session, phrase);
    case PHRASE_MODULE: {
        jmp_buf *outer = catch_out_of_memory(session->reporter.escape);
        modules_define(&session->modules, phrase);
        catch_out_of_memory(outer);
        return OUTCOME_DONE;
    }
    case PHRASE_MONITOR:
        run_monitor(session);
        return OUTCOME_DONE;
    case PHRASE_BEGIN_SECTION:
        VECTOR_PUSH(&session->sections,
                    (Section){phrase->name.symbol, scope_mark(&session->checker.scope)});
        return OUTCOME_DONE;
    case PHRASE_END_SECTION:
        end_section(session, phrase);
        return OUTCOME_DONE;
    default:
        return OUTCOME_DONE;
    }
}
