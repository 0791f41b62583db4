#include "frontend/toplevel/phrases.h"

#include "frontend/toplevel/answers.h"
#include "frontend/toplevel/monitor.h"

#include <unistd.h>

enum { MAX_USE_DEPTH = 100 };

// Lets the collector have a value that can no longer be named.
static void release(Session *session, const Binding *binding) {
    if (binding_has_variable(binding) && binding->variable->global >= session->library_globals) {
        machine_set_global(session->machine, (uint32_t)binding->variable->global, VALUE_UNIT);
    }
}

// What was bound before the innermost section began will be visible again.
static void release_hidden(Session *session, size_t mark) {
    const Scope *scope = &session->checker.scope;
    size_t kept = session->sections.count > 0 ? VECTOR_LAST(&session->sections).scope_mark : 0;
    for (size_t i = mark; i < scope_mark(scope); i++) {
        const Binding *hidden = scope->stack.items[i]->hides;
        if (hidden != NULL && hidden->position >= kept) {
            release(session, hidden);
        }
    }
}

static Outcome evaluate(Session *session, const Phrase *phrase) {
    Checker *checker = &session->checker;
    Declaration *declaration = session_declaration(session, phrase);
    size_t mark = scope_mark(&checker->scope);
    jmp_buf *outer = catch_out_of_memory(session->reporter.escape);
    Definitions definitions = session_check(session, declaration, phrase->span);
    Unit *unit = session_compile(session, definitions, mark, phrase->span);
    catch_out_of_memory(outer); // the machine cannot be left by a jump
    if (!monitor_before_run(session, unit)) {
        unit_destroy(unit);
        checker_abandon(checker);
        return OUTCOME_FAILED;
    }
    if (!session_execute(session, unit) || !answer_in_script(session, mark, phrase->span)) {
        // What it has learnt of weak variables stands, since it may have stored such a value.
        scope_close(&checker->scope, mark);
        monitor_after_run(session, mark);
        return exception_is(session, "interrupt") ? OUTCOME_STOPPED : OUTCOME_FAILED;
    }
    monitor_after_run(session, mark);
    answer_bindings(session, mark, phrase->kind == PHRASE_EXPRESSION);
    release_hidden(session, mark);
    return OUTCOME_DONE;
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
            release(session, scope->stack.items[i]);
        }
    }
    scope_close(scope, mark);
    if (result.name != NULL) {
        scope_add(scope, result);
    }
    session->sections.count = count - 1;
}

// A file is looked for beside the file that names it, and then in the current folder.
static void locate(Text *path, const char *folder, const char *name) {
    if (folder != NULL && name[0] != '/') {
        text_format(path, "%s%s", folder, name);
        if (access(path->bytes, F_OK) == 0) {
            return;
        }
        text_truncate(path, 0);
    }
    text_append(path, name);
}

static Outcome use_file(Session *session, Name name) {
    Reporter *reporter = &session->reporter;
    Text path = {0};
    locate(&path, source_folder(reporter->source, &session->arena), name.symbol->text);
    text_format(&reporter->message, "Cannot open file: %s: ", name.symbol->text);
    reporter->span = name.span;
    Outcome outcome = OUTCOME_FAILED;
    Source source;
    if (session->use_depth == MAX_USE_DEPTH) {
        text_format(&reporter->message, "files use each other more than %d deep", MAX_USE_DEPTH);
        report_error(reporter);
        outcome = OUTCOME_STOPPED;
    } else if (!source_read_file(&source, text_string(&path), &reporter->message)) {
        report_error(reporter);
    } else {
        text_truncate(&reporter->message, 0);
        session->use_depth++;
        outcome = session_run(session, &source) ? OUTCOME_DONE : OUTCOME_STOPPED;
        session->use_depth--;
        source_free(&source);
    }
    text_free(&path);
    return outcome;
}

Outcome obey_phrase(Session *session, const Phrase *phrase) {
    switch (asks_for_monitor(session, phrase) ? PHRASE_MONITOR : phrase->kind) {
    case PHRASE_END_OF_INPUT:
        return OUTCOME_END;
    case PHRASE_EXPRESSION:
    case PHRASE_DECLARATION:
        return evaluate(session, phrase);
    case PHRASE_USE: {
        session->quiet_depth += phrase->is_quiet;
        Outcome outcome = use_file(session, phrase->name);
        session->quiet_depth -= phrase->is_quiet;
        return outcome;
    }
    case PHRASE_MODULE: {
        jmp_buf *outer = catch_out_of_memory(session->reporter.escape);
        modules_define(&session->modules, phrase);
        catch_out_of_memory(outer);
        return OUTCOME_DONE;
    }
    case PHRASE_MONITOR:
        run_monitor_menu(session);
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
