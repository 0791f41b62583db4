// The command `ml`: the top level, scripts, and the compiler.
#include "fam/prims/standard_files.h"
#include "frontend/cli/output.h"
#include "frontend/cli/process.h"
#include "frontend/modules/order.h"
#include "frontend/projects/projects.h"
#include "frontend/repl/repl.h"
#include "frontend/session/session.h"
#include "jit/jit.h"

#include <sys/resource.h>

// The front end recurses on the nesting of a phrase, so it asks for the stack that needs.
static uint32_t make_room_for_nesting(void) {
    enum { SPARE_LEVELS = 32 };
    const rlim_t wanted = (rlim_t)(MAX_NESTING + SPARE_LEVELS) * STACK_PER_LEVEL;
    struct rlimit limit;
    getrlimit(RLIMIT_STACK, &limit);
    struct rlimit raised = {MIN(wanted, limit.rlim_max), limit.rlim_max};
    if (limit.rlim_cur < wanted && setrlimit(RLIMIT_STACK, &raised) == 0) {
        limit = raised;
    }
    rlim_t levels = MIN(limit.rlim_cur, wanted) / STACK_PER_LEVEL;
    return (uint32_t)MAX(levels, 2 * SPARE_LEVELS) - SPARE_LEVELS;
}

static SessionOptions session_options(const Request *request, Console *console) {
    static const VaxHooks vax = {jit_preview, jit_preview_loaded, jit_compile_seconds};
    const bool *listings = request->run.listings;
    SessionMode mode = request->file && !request->stays ? SESSION_SCRIPT : SESSION_TOP_LEVEL;
    return (SessionOptions){
        .dialect = request->dialect,
        .mode = request->compiles ? SESSION_COMPILE : mode,
        .may_be_default = request->may_be_default,
        .only_checks = request->only_checks,
        .is_strict = request->is_strict,
        .has_word32 = request->has_word32,
        .warnings_given = request->warnings_given,
        .optimise = !request->run.machine.plain_steps,
        .dumps = (listings[LIST_AST] ? DUMP_AST : 0) | (listings[LIST_TYPES] ? DUMP_TYPES : 0) |
                 (listings[LIST_MATCH] ? DUMP_MATCH : 0) | (listings[LIST_FAM] ? DUMP_FAM : 0),
        .max_nesting = make_room_for_nesting(),
        .vax = &vax,
        .console = console,
    };
}

static bool read_source(Source *source, const char *path) {
    Text problem = {0};
    bool is_read = source_read_file(source, path, &problem);
    if (!is_read) {
        fprintf(stderr, "ml: error: cannot read %s: %s\n", path, text_string(&problem));
    }
    text_free(&problem);
    return is_read;
}

static int run_source(Session *session, Source *source) {
    return session_run(session, source) && !session->has_failed ? STATUS_SUCCESS : STATUS_FAILURE;
}

static int compile_program(Request *request, Session *session, Source *last) {
    VECTOR_EACH(file, &request->earlier_files) {
        Source source;
        bool is_read = read_source(&source, *file);
        source.has_sequel = true;
        int status = is_read ? run_source(session, &source) : STATUS_BAD_INPUT;
        source_free(&source);
        if (status != STATUS_SUCCESS && !(is_read && request->only_checks)) {
            return status;
        }
    }
    int status = run_source(session, last);
    if (request->only_checks) {
        return session->reporter.error_count > 0 ? STATUS_FAILURE : status;
    }
    return status == STATUS_SUCCESS ? write_image(request, session) : status;
}

// Changes the request if the program turns out to be in the default dialect, or to need --word32.
static int run_session(Request *request, Machine *machine, Source *source) {
    system_set_failure_words(machine->system, request->dialect->style->failure);
    Terminal terminal = terminal_open();
    SessionOptions options = session_options(request, &terminal.console);
    Projects projects = projects_create(request->variables);
    options.projects = &projects.loader;
    Session *session = session_create(machine, &options);
    if (session == NULL) {
        return STATUS_FAILURE;
    }
    int status = request->compiles      ? compile_program(request, session, source)
                 : source->name != NULL ? run_source(session, source)
                                        : run_top_level(session, source, request->file);
    if (session->is_default_after_all) {
        request->dialect = dialects[0];
        request->may_be_default = false;
    }
    if (session->needs_word32) {
        request->has_word32 = true;
        request->warnings_given = session->reporter.warning_count;
    }
    terminal_close(&terminal);
    session_destroy(session);
    projects_free(&projects);
    return status;
}

static bool order_files(Request *request) {
    if (!request->compiles || request->dialect->use_is_function) {
        return true;
    }
    Text problem = {0};
    VECTOR_PUSH(&request->earlier_files, request->file);
    bool is_ordered = order_by_imports(request->dialect->syntax, request->earlier_files.items,
                                       request->earlier_files.count, &problem);
    request->file = VECTOR_POP(&request->earlier_files);
    if (!is_ordered) {
        fprintf(stderr, "ml: error: %s\n", text_string(&problem));
    }
    text_free(&problem);
    return is_ordered;
}

static int run_request(Request *request, Machine *machine, Source *source) {
    const Dialect *dialect = request->dialect;
    bool had_word32 = request->has_word32;
    int status = run_session(request, machine, source);
    if (request->dialect == dialect && request->has_word32 == had_word32) {
        return status;
    }
    if (request->earlier_files.count > 0) {
        source_free(source);
        if (!order_files(request) || !read_source(source, request->file)) {
            return STATUS_FAILURE;
        }
    }
    return run_session(request, machine, source);
}

int main(int argc, char **argv) {
    standard_files_open();
    CommandLine line;
    Request request = read_request(&line, argc, argv);
    if (request.makes_executable && request.earlier_files.count == 0 &&
        strcmp(path_extension(request.file), ".fam") == 0) {
        return finish_request(&request, wrap_image(&request));
    }
    if (!order_files(&request)) {
        return finish_request(&request, STATUS_FAILURE);
    }
    Source source = {0};
    if (request.text != NULL) {
        source = source_of_text("-e", request.text, strlen(request.text));
    } else if (request.file != NULL && !read_source(&source, request.file)) {
        return finish_request(&request, STATUS_BAD_INPUT);
    }
    if (request.stays) { // the top level reads the file for itself
        source_free(&source);
        source = (Source){0};
    }
    Process process;
    process_start(&process, &request.run, &line, request.file ? request.file : "ml");
    process.typed_name = source.name != NULL ? source.name : "stdin";
    process.typed = &source.text;
    int status = run_request(&request, process.machine, &source);
    source_free(&source);
    process_finish(&process, finish_request(&request, status));
}
