// The command `ml`: the top level, scripts, and the compiler.
#include "fam/image/container.h"
#include "fam/image/executable.h"
#include "fam/image/image.h"
#include "fam/prims/files.h"
#include "fam/prims/standard_files.h"
#include "frontend/cli/process.h"
#include "frontend/modules/order.h"
#include "frontend/projects/projects.h"
#include "frontend/repl/repl.h"
#include "frontend/session/session.h"
#include "jit/jit.h"

#include <sys/resource.h>

static const char USAGE[] =
    "Usage: ml [OPTION...]                 the top level\n"
    "       ml [OPTION...] FILE [ARG...]   run a script, or a .mlb or .cm project\n"
    "       ml [OPTION...] -e TEXT         answer the phrases in TEXT\n"
    "       ml -c FILE... [-o OUT.fam]     compile a program for famrun, or modules\n"
    "       ml --check FILE...             report every error, and run nothing\n"
    "       famsml ...                     the same as ml --dialect=sml\n"
    "\n"
    "  --dialect=NAME      unix, sml, sml83, lcf, mlpolyr or miniml; by default that of the\n"
    "                      extension (.ml .sml .sml83 .lcf .mlpr .mml), or else unix\n"
    "  --strict            refuse the extensions of Standard ML\n"
    "  --word32            make Standard ML's word 32 bits wide, as MLton's is\n"
    "  --executable        with -c, write a command that runs without famrun\n"
    "  --path-var=NAME=DIR define a variable or an anchor for .mlb and .cm files\n"
    "  --path-map=FILE     define one for each line of the file\n";

typedef struct {
    RunOptions run;
    const Dialect *dialect;
    const char *file, *text, *output;
    bool compiles, only_checks, is_strict, makes_executable;
    Arena arena;
    const PathVariables *variables;
    bool may_be_default;                // as in SessionOptions
    bool has_word32;                    // likewise
    uint32_t warnings_given;            // likewise
    VECTOR(const char *) earlier_files; // compiled before `file`, as if it used them
} Request;

static const Dialect *read_dialect(const CommandLine *line, const char *name) {
    const Dialect *dialect = dialect_named(name);
    if (dialect == NULL) {
        char known[128] = "";
        for (size_t i = 0, length = 0; dialects[i] != NULL; i++, length = strlen(known)) {
            snprintf(known + length, sizeof known - length, "%s%s", i ? ", " : "",
                     dialects[i]->name);
        }
        usage_error(line, "there is no dialect '%s': choose from %s", name, known);
    }
    return dialect;
}

static bool take_path_option(CommandLine *line, Request *request) {
    const char *value;
    Text problem = {0};
    if ((value = take_value(line, "--path-var")) != NULL) {
        if (!define_path_variable(&request->variables, value, &request->arena)) {
            usage_error(line, "--path-var takes NAME=VALUE, not '%s'", value);
        }
    } else if ((value = take_value(line, "--path-map")) != NULL &&
               !read_path_map(&request->variables, value, &request->arena, &problem)) {
        usage_error(line, "cannot read %s: %s", value, text_string(&problem));
    }
    return value != NULL;
}

static void read_options(CommandLine *line, Request *request) {
    while (at_option(line)) {
        const char *value;
        if ((value = take_value(line, "--dialect")) != NULL) {
            request->dialect = read_dialect(line, value);
        } else if ((value = take_value(line, "-e")) != NULL) {
            if (request->text != NULL) {
                usage_error(line, "-e may be given only once");
            }
            request->text = value;
        } else if ((value = take_value(line, "-o")) != NULL) {
            request->output = value;
        } else if (take_flag(line, "--strict")) {
            request->is_strict = true;
        } else if (take_flag(line, "--check")) {
            request->compiles = request->only_checks = true;
        } else if (take_flag(line, "-c")) {
            request->compiles = true;
        } else if (take_flag(line, "--word32")) {
            request->has_word32 = true;
        } else if (take_flag(line, "--executable")) {
            request->makes_executable = true;
        } else if (!take_path_option(line, request)) {
            take_run_option(line, &request->run);
        }
    }
}

// A script's own arguments are left on the line.
static Request read_request(CommandLine *line, const Dialect *dialect) {
    Request request = {.dialect = dialect};
    read_options(line, &request);
    if (request.text == NULL && *line->next != NULL) {
        request.file = *line->next++;
    }
    if (request.compiles) {
        for (read_options(line, &request); *line->next != NULL; read_options(line, &request)) {
            VECTOR_PUSH(&request.earlier_files, request.file);
            request.file = *line->next++;
        }
        if (request.file == NULL || request.text != NULL) {
            usage_error(line, "%s takes one source file or more, and no -e",
                        request.only_checks ? "--check" : "-c");
        }
    } else if (request.output != NULL || request.makes_executable) {
        usage_error(line, "%s goes with -c", request.output != NULL ? "-o" : "--executable");
    }
    if (request.dialect == NULL) {
        request.dialect = dialect_of_file(request.file ? request.file : "");
        request.may_be_default = request.dialect->shares_extensions && !request.is_strict;
    }
    return request;
}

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
    static const VaxHooks vax = {jit_preview, jit_compile_seconds};
    const bool *listings = request->run.listings;
    SessionMode mode = request->file ? SESSION_SCRIPT : SESSION_TOP_LEVEL;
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

static bool may_overwrite(const Request *request, const char *path, Text *problem) {
    bool found = is_same_file(request->file, path);
    VECTOR_EACH(file, &request->earlier_files) {
        found = found || is_same_file(*file, path);
    }
    text_append(problem, found ? "it is the source file" : "");
    return !found;
}

// Whether the source does nothing but define modules, whose files have been written already.
static bool is_only_modules(const Session *session) {
    return session->modules.compiled_count > 0 && session->units.count == session->library_units;
}

static bool write_output(const Request *request, Session *session, const char *path,
                         Text *problem) {
    ModuleRegistry *registry = system_modules(session->machine->system);
    if (!request->makes_executable && is_only_modules(session) &&
        session->modules.compiled_count == 1) {
        return module_write(session->modules.latest, path, problem);
    }
    if (registry_has_file(registry, path)) {
        text_append(problem, "it is one of the program's modules; choose another name with -o");
        return false;
    }
    const char *words = system_failure_words(session->machine->system);
    if (!request->makes_executable) {
        return image_write_program(path, session->units.items, session->units.count, registry,
                                   words, problem);
    }
    Text image = image_of_program(session->units.items, session->units.count, registry, words);
    bool is_written = executable_write(path, image.bytes, image.length, problem);
    text_free(&image);
    return is_written;
}

// Without -o, it goes beside its source.
static const char *output_path(Request *request) {
    const char *file = request->file;
    return request->output != NULL
               ? request->output
               : arena_format(&request->arena, "%.*s%s",
                              (int)(strlen(file) - strlen(path_extension(file))), file,
                              request->makes_executable ? "" : ".fam");
}

// Frees the problem.
static int status_of_writing(bool is_written, const char *path, Text *problem) {
    if (!is_written) {
        fprintf(stderr, "ml: error: cannot write %s: %s\n", path, text_string(problem));
    }
    text_free(problem);
    return is_written ? STATUS_SUCCESS : STATUS_BAD_INPUT;
}

static int write_image(Request *request, Session *session) {
    if (request->output == NULL && !request->makes_executable && is_only_modules(session)) {
        return STATUS_SUCCESS;
    }
    const char *path = output_path(request);
    Text problem = {0};
    return status_of_writing(may_overwrite(request, path, &problem) &&
                                 write_output(request, session, path, &problem),
                             path, &problem);
}

// Makes an executable of an image that has been compiled or saved.
static int wrap_image(Request *request) {
    Queue file = {0};
    Text problem = {0};
    Image *image = container_read(request->file, &file, &problem)
                       ? image_decode(queue_bytes(&file), file.length, &problem)
                       : NULL;
    int status = STATUS_BAD_INPUT;
    if (image == NULL) {
        fprintf(stderr, "ml: error: cannot read %s: %s\n", request->file, text_string(&problem));
    } else {
        const char *path = output_path(request);
        status =
            status_of_writing(may_overwrite(request, path, &problem) &&
                                  executable_write(path, queue_bytes(&file), file.length, &problem),
                              path, &problem);
    }
    image_destroy(image);
    queue_free(&file);
    text_free(&problem);
    return status;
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
                                        : run_top_level(session, source);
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

// Frees it, and passes the status on.
static int finish_request(Request *request, int status) {
    VECTOR_FREE(&request->earlier_files);
    arena_free(&request->arena);
    return status;
}

// `famsml` is a link to this command.
static bool is_famsml(const char *command) {
    return strcmp(path_base(command), "famsml") == 0;
}

int main(int argc, char **argv) {
    standard_files_open();
    bool is_standard = argc > 0 && is_famsml(argv[0]);
    CommandLine line = {is_standard ? "famsml" : "ml", USAGE, argv + (argc > 0)};
    Request request = read_request(&line, is_standard ? dialect_named("sml") : NULL);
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
    Process process;
    process_start(&process, &request.run, &line, request.file ? request.file : "ml");
    process.typed_name = source.name != NULL ? source.name : "stdin";
    process.typed = &source.text;
    int status = run_request(&request, process.machine, &source);
    source_free(&source);
    process_finish(&process, finish_request(&request, status));
}
