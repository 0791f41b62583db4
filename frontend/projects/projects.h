// Standard ML's build files: MLton's `.mlb` and SML/NJ's `.cm`. A project is loaded in three steps,
// so that no mistake in it is found after some of it has run:
//
//   read      every build file and source that it names
//   compile   each build file after those that it imports, and each source as one unit
//   run       the units, in the order in which the build files name them
#ifndef FRONTEND_PROJECTS_PROJECTS_H
#define FRONTEND_PROJECTS_PROJECTS_H

#include "frontend/projects/paths.h"
#include "frontend/session/session.h"

// Serves one session.
typedef struct {
    ProjectLoader loader;
    const PathVariables *variables;
    Table loaded; // by the symbol of a build file's real path: what the latest load made of it
} Projects;

Projects projects_create(const PathVariables *variables);
void projects_free(Projects *projects);

#endif
