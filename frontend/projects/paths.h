// The paths that build files write: their variables, and the libraries that are built in.
#ifndef FRONTEND_PROJECTS_PATHS_H
#define FRONTEND_PROJECTS_PATHS_H

#include "frontend/syntax/diagnostic.h"

// A list, in which the first of a name counts. The environment lies under it.
typedef struct PathVariables {
    const char *name, *value;
    const struct PathVariables *next;
} PathVariables;

// Takes `NAME=VALUE` or `NAME VALUE`. False if the text is neither.
bool define_path_variable(const PathVariables **variables, const char *text, Arena *arena);
// Takes a file of such lines. On failure, appends the reason to `problem`.
bool read_path_map(const PathVariables **variables, const char *path, Arena *arena, Text *problem);

// For the paths in the reporter's source.
typedef struct {
    Reporter *reporter;
    const PathVariables *variables;
    Arena *arena;
} PathContext;

// These give a path from the current folder, or NULL for a library that is built in. They fail
// through the reporter.
const char *resolve_mlb_path(PathContext context, Name written);
const char *resolve_cm_path(PathContext context, Name written);

const char *path_base(const char *path);
// With its dot; or empty.
const char *path_extension(const char *path);

#endif
