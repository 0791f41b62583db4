// The members of a `.cm` file that a command turns into Standard ML.
#include "frontend/projects/load.h"

#include <errno.h>
#include <spawn.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST = 2 };

// Each list ends with NULL.
struct Generator {
    const char *names[MOST + 1]; // of its commands, which also name its class
    const char *extensions[MOST + 1];
    const char *outputs[MOST + 1]; // added to the member's name
};

static const Generator GENERATORS[] = {
    {{"ml-lex", "mllex"}, {".lex", ".l"}, {".sml"}},
    {{"ml-yacc", "mlyacc"}, {".grm", ".y"}, {".sig", ".sml"}},
};

static bool is_among(const char *word, const char *const *words) {
    while (*words != NULL && strcasecmp(*words, word) != 0) {
        words++;
    }
    return *words != NULL;
}

const Generator *generator_for(const char *class, const char *path) {
    for (const Generator *each = GENERATORS; each < GENERATORS + COUNT_OF(GENERATORS); each++) {
        if (class != NULL ? is_among(class, each->names)
                          : is_among(path_extension(path), each->extensions)) {
            return each;
        }
    }
    return NULL;
}

typedef enum { FRESH, STALE, MISSING } Freshness;

static Freshness freshness_of(const char *const *outputs, const struct stat *input) {
    Freshness worst = FRESH;
    for (struct stat output; *outputs != NULL; outputs++) {
        if (stat(*outputs, &output) != 0) {
            return MISSING;
        }
        bool is_older = output.st_mtim.tv_sec != input->st_mtim.tv_sec
                            ? output.st_mtim.tv_sec < input->st_mtim.tv_sec
                            : output.st_mtim.tv_nsec < input->st_mtim.tv_nsec;
        worst = is_older ? STALE : worst;
    }
    return worst;
}

// Gives an errno. What the command prints is no part of the program's output.
static int run_command(const char *command, const char *path, int *status) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    pid_t child;
    int error = posix_spawnp(&child, command, &actions, NULL,
                             (char *[]){(char *)command, (char *)path, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (error == 0 && waitpid(child, status, 0) < 0 && errno == EINTR) {
    }
    return error;
}

// False if none of its commands is on the PATH.
static bool run_generator(Load *load, const Generator *generator, const char *path, Span span) {
    Reporter *reporter = &load->session->reporter;
    const char *argument = *path == '-' ? arena_format(&load->arena, "./%s", path) : path;
    system_flush(load->session->machine->system);
    for (const char *const *command = generator->names; *command != NULL; command++) {
        int status = 0, error = run_command(*command, argument, &status);
        if (error == 0 && status == 0) {
            return true;
        }
        if (error == 0) {
            fail_at(reporter, span, "%s failed on %s", *command, path);
        }
        if (error != ENOENT) {
            fail_at(reporter, span, "Cannot run %s: %s", *command, strerror(error));
        }
    }
    return false;
}

const char **generate(Load *load, const BuildFile *file, const Generator *generator,
                      const char *path, Span span) {
    Reporter *reporter = reporter_for(load, file);
    const char **outputs = ARENA_ARRAY(&load->arena, const char *, MOST + 1);
    for (size_t i = 0; generator->outputs[i] != NULL; i++) {
        outputs[i] = arena_format(&load->arena, "%s%s", path, generator->outputs[i]);
    }
    struct stat input;
    if (stat(path, &input) != 0) {
        fail_at(reporter, span, "Cannot open file: %s: %s", path, strerror(errno));
    }
    Freshness freshness = freshness_of(outputs, &input);
    if (freshness == FRESH || run_generator(load, generator, path, span)) {
        return outputs;
    }
    text_format(&reporter->message,
                "What is generated from %s is %s, and neither %s nor %s is on the PATH\n"
                "Install one (SML/NJ and MLton have them), or run it elsewhere and copy its files",
                path, freshness == STALE ? "older than it" : "missing", generator->names[0],
                generator->names[1]);
    if (freshness == MISSING) {
        fail_at(reporter, span, "%s", "");
    }
    warn_at(reporter, span, "\nThe old files are used meanwhile");
    return outputs;
}
