#include "frontend/toplevel/session.h"

#include "fam/disassembler.h"
#include "fam/verifier.h"
#include "frontend/syntax/build.h"
#include "frontend/syntax/print_tree.h"
#include "frontend/toplevel/answers.h"
#include "frontend/toplevel/guess.h"
#include "frontend/toplevel/input.h"
#include "frontend/toplevel/library.h"
#include "frontend/toplevel/monitor.h"

#include <unistd.h>

enum { MAX_USE_DEPTH = 100 };

typedef enum {
    OUTCOME_DONE,
    OUTCOME_FAILED,
    OUTCOME_STOPPED, // failed, and so do all the files being read
    OUTCOME_END,
} Outcome;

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
    system_set_failure_words(machine->system, dialect->style->failure);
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

// ---- Compiling and running

void session_dump(Session *session, Text *listing) {
    if (listing->length > 0) {
        start_fresh_line(session);
        system_flush(session->machine->system);
        fputs(listing->bytes, stderr);
    }
    text_free(listing);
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
    Declaration *declaration = phrase->declaration;
    if (phrase->kind == PHRASE_EXPRESSION) {
        Symbol *it = symbol_named(&session->lexicon.symbols, "it");
        declaration =
            build_binding(&session->arena, DECLARE_VALUES,
                          build_binder(&session->arena, it, phrase->span), phrase->expression);
    }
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

// ---- Commands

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
static void locate(Text *path, const Source *user, const char *name) {
    const char *slash = user->is_file ? strrchr(user->name, '/') : NULL;
    if (slash != NULL && name[0] != '/') {
        text_format(path, "%.*s/%s", (int)(slash - user->name), user->name, name);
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
    locate(&path, reporter->source, name.symbol->text);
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

static Outcome obey(Session *session, const Phrase *phrase) {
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

// ---- The loop

// A syntax error is left in the reporter.
static bool try_to_parse(Session *session, Parser *parser, Phrase *phrase) {
    jmp_buf escape, *outer = catch_out_of_memory(&escape);
    session->reporter.escape = &escape;
    switch (setjmp(escape)) {
    case 0:
        *phrase = parse_phrase(parser);
        catch_out_of_memory(outer);
        return true;
    case JUMP_OUT_OF_MEMORY:
        arena_free(&session->arena);
        session->reporter.span.start = parser->taken_end;
        answer_failure(session, "collect");
        break;
    default:
        break;
    }
    catch_out_of_memory(outer);
    return false;
}

static Outcome try_to_obey(Session *session, const Phrase *phrase) {
    jmp_buf escape, *outer = catch_out_of_memory(NULL);
    session->reporter.escape = &escape;
    checker_begin(&session->checker);
    switch (setjmp(escape)) {
    case 0: {
        Outcome outcome = obey(session, phrase);
        catch_out_of_memory(outer);
        return outcome;
    }
    case JUMP_OUT_OF_MEMORY:
        answer_failure(session, "collect");
        break;
    default:
        break;
    }
    catch_out_of_memory(outer);
    if (session->reporter.message.length > 0) { // an exception has been answered already
        report_error(&session->reporter);
    }
    checker_abandon(&session->checker);
    return OUTCOME_FAILED;
}

static Outcome reject_syntax(Session *session, Parser *parser) {
    if (session->reporter.message.length > 0) {
        if (!session->has_failed && parser->lexer.source->reader == NULL) {
            suggest_dialect(&session->reporter, session->options.dialect);
        }
        report_error(&session->reporter);
    }
    if (session->options.mode == SESSION_TOP_LEVEL) {
        parser_recover(parser);
    }
    return OUTCOME_FAILED;
}

static Outcome take_phrase(Session *session, Parser *parser) {
    Source *source = parser->lexer.source;
    session->reporter.source = source;
    size_t fixities = session->lexicon.changes.count;
    Phrase phrase = {0};
    monitor_lap(session, STAGE_OTHER);
    bool parsed = try_to_parse(session, parser, &phrase);
    if (parsed && source->reader != NULL) {
        input_end_phrase(session->input, text_string(&source->text) + parser->lexer.position);
    }
    bool is_dropped = source->interrupted;
    Outcome outcome = OUTCOME_DONE;
    if (is_dropped) {
        text_truncate(&session->reporter.message, 0);
    } else if (!parsed) {
        outcome = reject_syntax(session, parser);
    } else if (phrase.kind != PHRASE_END_OF_INPUT && machine_take_interrupt(session->machine)) {
        answer_failure(session, "interrupt");
        outcome = OUTCOME_STOPPED;
    } else {
        outcome = try_to_obey(session, &phrase);
    }
    // At a keyboard, Ctrl-C also drops whatever was entered after the phrase that it stops.
    if (source->interrupted ||
        (outcome == OUTCOME_STOPPED && source->reader != NULL && session->input->is_terminal)) {
        input_discard(session->input);
        parser_discard_input(parser);
        source->interrupted = false;
    }
    if (outcome == OUTCOME_FAILED || outcome == OUTCOME_STOPPED) {
        end_answer(session);
        session->has_failed = true;
    }
    if ((is_dropped || outcome != OUTCOME_DONE) && phrase.kind != PHRASE_USE) {
        lexicon_close_scope(&session->lexicon, fixities);
    }
    arena_free(&session->arena);
    return outcome;
}

static bool goes_on_after(const Session *session, Outcome outcome) {
    if (session->options.mode != SESSION_TOP_LEVEL) {
        return outcome == OUTCOME_DONE;
    }
    bool is_attended = session->input != NULL && session->input->is_terminal;
    return outcome != OUTCOME_END && (outcome != OUTCOME_STOPPED || session->use_depth == 0) &&
           (is_attended || !system_has_lost_output(session->machine->system));
}

bool session_run(Session *session, Source *source) {
    Parser parser = parser_create(source, &session->lexicon, &session->reporter, &session->arena);
    parser.is_script = session->options.mode != SESSION_TOP_LEVEL;
    Outcome outcome;
    do {
        outcome = take_phrase(session, &parser);
    } while (goes_on_after(session, outcome));
    parser_free(&parser);
    return outcome == OUTCOME_END;
}
