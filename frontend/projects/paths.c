#include "frontend/projects/paths.h"

#include "fam/prims/files.h"

#include <unistd.h>

static const char BLANKS[] = " \t";
static const char LIBRARY_ROOT[] = "$(SML_LIB)";

// By the last part of the path, since each system and version has its own folders.
static const char BUILT_IN[] =
    " basis.mlb basis-2002.mlb pervasive.mlb pervasive-types.mlb pervasive-exns.mlb"
    " pervasive-vals.mlb overloads.mlb equal.mlb infixes.mlb mlton.mlb sml-nj.mlb unsafe.mlb"
    " smlnj-lib.mlb mlyacc-lib.mlb ml-yacc-lib.mlb"
    " basis.cm basis-2004.cm smlnj-lib.cm ml-yacc-lib.cm back-trace.cm cm.cm compiler.cm ";

// MLton's own variables.
static const char *const DEFAULTS[][2] = {
#if defined(__x86_64__)
    {"TARGET_ARCH", "amd64"},
#elif defined(__aarch64__)
    {"TARGET_ARCH", "arm64"},
#endif
    {"TARGET_OS", "linux"},     {"DEFAULT_INT", "int63"},
    {"DEFAULT_WORD", "word63"}, {"DEFAULT_REAL", "real64"},
};

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    return dot != NULL ? dot : "";
}

// ---- Variables

bool define_path_variable(const PathVariables **variables, const char *text, Arena *arena) {
    text += strspn(text, BLANKS);
    size_t length = strcspn(text, "= \t");
    if (length == 0 || text[length] == '\0') {
        return false;
    }
    const char *value = text + length + 1 + strspn(text + length + 1, BLANKS);
    const char *end = value + strlen(value);
    while (end > value && strchr(BLANKS, end[-1]) != NULL) {
        end--;
    }
    PathVariables variable = {arena_string(arena, text, length),
                              arena_string(arena, value, (size_t)(end - value)), *variables};
    *variables = arena_copy(arena, &variable, sizeof variable);
    return true;
}

bool read_path_map(const PathVariables **variables, const char *path, Arena *arena, Text *problem) {
    Source source;
    if (!source_read_file(&source, path, problem)) {
        return false;
    }
    char *rest = arena_string(arena, text_string(&source.text), source.text.length);
    source_free(&source);
    for (unsigned number = 1; rest != NULL; number++) {
        const char *line = strsep(&rest, "\n");
        if (line[strspn(line, BLANKS)] != '\0' && !define_path_variable(variables, line, arena)) {
            text_format(problem, "line %u is not a name and a path", number);
            return false;
        }
    }
    return true;
}

// NULL if it has none.
static const char *value_of(const PathVariables *variables, const char *name) {
    for (; variables != NULL; variables = variables->next) {
        if (strcmp(variables->name, name) == 0) {
            return variables->value;
        }
    }
    const char *value = getenv(name);
    for (size_t i = 0; value == NULL && i < COUNT_OF(DEFAULTS); i++) {
        value = strcmp(DEFAULTS[i][0], name) == 0 ? DEFAULTS[i][1] : NULL;
    }
    return value;
}

static bool is_in_library(const char *path) {
    return strncmp(path, LIBRARY_ROOT, strlen(LIBRARY_ROOT)) == 0;
}

static bool is_built_in(const char *path, Arena *arena) {
    return strchr(path_base(path), ' ') == NULL &&
           strstr(BUILT_IN, arena_format(arena, " %s ", path_base(path))) != NULL;
}

static _Noreturn void fail_for_library(PathContext context, Span span, const char *path,
                                       const char *variable) {
    fail_at(context.reporter, span,
            "The library %s is not built in\n"
            "If you have its source, say where with --path-var=%s=FOLDER",
            path, variable);
}

// Replaces the first variable, whose value may hold others.
static const char *expand_variable(PathContext context, const char *path, Span span) {
    const char *start = strstr(path, "$("), *end = strchr(start, ')');
    if (end == NULL) {
        fail_at(context.reporter, span, "The path variable in %s lacks its \")\"", path);
    }
    const char *name = arena_string(context.arena, start + 2, (size_t)(end - start) - 2);
    const char *value = value_of(context.variables, name);
    if (value == NULL && is_in_library(path)) {
        fail_for_library(context, span, path, name);
    }
    if (value == NULL) {
        fail_at(context.reporter, span,
                "The path variable %s is not defined\n"
                "Set it in the environment, or with --path-var=%s=VALUE",
                name, name);
    }
    return arena_format(context.arena, "%.*s%s%s", (int)(start - path), path, value, end + 1);
}

// ---- Paths

// Without `.` and `name/..`, for messages.
static const char *shorten(const char *path, Arena *arena) {
    char *shorter = arena_allocate(arena, strlen(path) + 1), *end = shorter, *fixed = shorter;
    for (const char *part = path; *part != '\0';) {
        size_t length = strcspn(part, "/");
        length += part[length] == '/';
        bool is_parent = strncmp(part, "../", strlen("../")) == 0;
        if (is_parent && end > fixed) {
            for (end--; end > fixed && end[-1] != '/'; end--) {
            }
        } else if (strncmp(part, "./", strlen("./")) != 0) {
            end = mempcpy(end, part, length);
            fixed = is_parent || *part == '/' ? end : fixed;
        }
        part += length;
    }
    *end = '\0';
    return is_same_file(shorter, path) ? shorter : path; // a symbolic link may make them differ
}

static const char *beside_source(PathContext context, const char *path) {
    const char *folder = source_folder(context.reporter->source, context.arena);
    return shorten(arena_format(context.arena, "%s%s", folder && *path != '/' ? folder : "", path),
                   context.arena);
}

const char *resolve_mlb_path(PathContext context, Name written) {
    enum { MAX_EXPANSIONS = 100 };
    const char *path = written.symbol->text;
    for (int count = 0; strstr(path, "$(") != NULL; count++) {
        if (is_in_library(path) && is_built_in(path, context.arena)) {
            return NULL;
        }
        if (count == MAX_EXPANSIONS) {
            fail_at(context.reporter, written.span,
                    "The variables of this path are defined by each other, without end");
        }
        path = expand_variable(context, path, written.span);
    }
    return beside_source(context, path);
}

// `$/a/b` is short for `$a/a/b`. Files from before anchors name a library with none.
const char *resolve_cm_path(PathContext context, Name written) {
    const char *path = written.symbol->text;
    if (*path != '$') {
        const char *beside = beside_source(context, path);
        bool is_old_name = path_base(path) == path && is_built_in(path, context.arena);
        return is_old_name && access(beside, F_OK) != 0 ? NULL : beside;
    }
    const char *start = path + 1 + (path[1] == '/');
    const char *anchor = arena_string(context.arena, start, strcspn(start, "/"));
    const char *folder = value_of(context.variables, anchor);
    if (folder != NULL) {
        return arena_format(context.arena, "%s%s", folder, path + 1 + strcspn(path + 1, "/"));
    }
    if (is_built_in(path, context.arena)) {
        return NULL;
    }
    if (strcmp(path_extension(path), ".cm") == 0) {
        fail_for_library(context, written.span, path, anchor);
    }
    fail_at(context.reporter, written.span,
            "The anchor %s is not defined\n"
            "Set it in the environment, or with --path-var=%s=FOLDER",
            anchor, anchor);
}
