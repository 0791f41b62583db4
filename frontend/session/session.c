#include "frontend/session/session.h"

#include "frontend/session/library.h"
#include "frontend/session/output.h"
#include "frontend/session/stages.h"
#include "lib/ml/library.h"

// ---- What the modules of ML under Unix need of a session

static Unit *compile_body(void *context, Definitions definitions, const Expression *result,
                          Span span) {
    return session_compile_unit(context, definitions, result, span);
}

static Definitions check_body(void *context, Declaration *declaration, Span span) {
    return session_check(context, declaration, span);
}

// A module that cannot be had is an exception, as it is when the code runs. In a script, where the
// phrase is not in sight, it is placed too.
static void report_link_failure(void *context) {
    Session *session = context;
    if (session->options.mode == SESSION_TOP_LEVEL) {
        system_print_message(session->machine->system, text_string(&session->reporter.message));
    } else {
        report_error(&session->reporter);
    }
    answer_failure(session, "link");
}

static Module *define_built_in(Session *session, Source *source) {
    jmp_buf escape;
    session->reporter.escape = &escape;
    session->reporter.source = source;
    if (setjmp(escape) != 0) {
        report_error(&session->reporter);
        return NULL;
    }
    // The dialect may give this type no name.
    TypeConstructor *real = session->checker.types.builtins[BUILTIN_REAL];
    scope_add(&session->checker.scope, (Binding){BINDING_TYPE, real->name, .type = real});
    session->modules.importer.library_mark++;
    session->checker.in_library = true;
    Parser parser = parser_create(source, &session->lexicon, &session->reporter, &session->arena);
    Phrase phrase = parse_phrase(&parser);
    parser_free(&parser);
    checker_begin(&session->checker);
    modules_define(&session->modules, &phrase);
    return session->modules.latest;
}

// The session that asks is in the middle of a phrase, so another does the work.
static Module *compile_built_in(void *context, const char *name) {
    const Session *asker = context;
    Text path = {0};
    text_format(&path, "%s/modules/%s.ml", asker->options.dialect->name, name);
    const char *text = library_text(path.bytes);
    SessionOptions options = asker->options;
    options.mode = SESSION_COMPILE;
    options.dumps = 0;
    Session *session = text != NULL ? session_create(asker->machine, &options) : NULL;
    Module *module = NULL;
    if (session != NULL) {
        Source source = source_of_text(path.bytes, text, strlen(text));
        source.is_built_in = true;
        module = define_built_in(session, &source);
        source_free(&source);
        session_destroy(session);
    }
    text_free(&path);
    return module;
}

static ModuleHost module_host(Session *session) {
    return (ModuleHost){.checker = &session->checker,
                        .arena = &session->arena,
                        .system = session->machine->system,
                        .makes_image = session->options.mode == SESSION_COMPILE,
                        .library = {compile_built_in, link_library_value, session},
                        .check = check_body,
                        .compile = compile_body,
                        .library_value_name = library_value_name,
                        .report_link_failure = report_link_failure};
}

// ---- Sessions

Session *session_create(Machine *machine, const SessionOptions *options) {
    const Dialect *dialect = options->dialect;
    Session *session = NEW(Session);
    session->options = *options;
    session->machine = machine;

    session->compiler = compiler_create();
    session->reporter =
        (Reporter){.system = machine->system,
                   .colour = options->console != NULL && options->console->has_colour,
                   .max_nesting = options->max_nesting,
                   .warnings_given = options->warnings_given};
    session->reporter.in_smlnj_form =
        dialect->is_for_sml_mode && options->console != NULL && options->console->is_in_emacs;
    checker_init(&session->checker, &session->lexicon, &session->reporter, &dialect->policies,
                 &dialect->style->types);
    if (options->has_word32 && dialect->policies.standard_types) {
        checker_use_word32(&session->checker);
    }
    session->checker.advisor = dialect->advisor;
    elaborator_init(&session->elaborator, &session->checker);
    session->checker.makes_image = options->mode == SESSION_COMPILE && !options->only_checks;
    session->lexicon.is_strict = options->is_strict;
    if (!load_library(session)) {
        session_destroy(session);
        return NULL;
    }
    session->reporter.recovers = options->only_checks;
    modules_init(&session->modules, module_host(session), session->library_mark);
    return session;
}

void session_destroy(Session *session) {
    if (session->machine->heap.observer.context == session) {
        session->machine->heap.observer = (HeapObserver){0};
    }
    VECTOR_EACH(unit, &session->units) {
        unit_destroy(*unit);
    }
    VECTOR_FREE(&session->units);
    VECTOR_FREE(&session->sections);
    modules_free(&session->modules);
    compiler_destroy(session->compiler);
    VECTOR_FREE(&session->sources);
    indexed_library_free(&session->indexed_library);
    elaborator_free(&session->elaborator);
    checker_free(&session->checker);
    lexicon_free(&session->lexicon);
    text_free(&session->reporter.message);
    text_free(&session->reporter.note);
    arena_free(&session->arena);
    free(session);
}
