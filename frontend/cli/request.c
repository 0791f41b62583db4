#include "frontend/cli/request.h"

static const char USAGE[] =
    "Usage: ml [OPTION...]                 the top level\n"
    "       ml [OPTION...] FILE [ARG...]   run a script, or a .mlb or .cm project\n"
    "       ml [OPTION...] -i FILE         load a file, and stay at the top level\n"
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
        } else if (take_flag(line, "-i")) {
            request->stays = true;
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

// `famsml` is a link to this command.
static bool is_famsml(const char *command) {
    return strcmp(path_base(command), "famsml") == 0;
}

Request read_request(CommandLine *line, int argc, char **argv) {
    bool is_standard = argc > 0 && is_famsml(argv[0]);
    *line = (CommandLine){is_standard ? "famsml" : "ml", USAGE, argv + (argc > 0)};
    Request request = {.dialect = is_standard ? dialect_named("sml") : NULL};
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
    if (request.stays && (request.compiles || request.text != NULL)) {
        usage_error(line, "-i does not go with -c, --check or -e");
    }
    if (request.dialect == NULL) {
        request.dialect = dialect_of_file(request.file ? request.file : "");
        request.may_be_default =
            request.dialect->shares_extensions && !request.is_strict && !request.stays;
    }
    return request;
}

int finish_request(Request *request, int status) {
    VECTOR_FREE(&request->earlier_files);
    arena_free(&request->arena);
    return status;
}
