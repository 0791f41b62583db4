// A `.cm` file that has been read. Its sources may come in any order: each sees the structures,
// signatures and functors of all the others, and under those, what the imports export.
#ifndef FRONTEND_PROJECTS_GROUP_H
#define FRONTEND_PROJECTS_GROUP_H

#include "frontend/projects/cm_syntax.h"
#include "frontend/projects/load.h"

// What a source's tokens say of its modules.
typedef struct {
    SpacedNames defined;   // at its top level
    SpacedNames mentioned; // a guess at those that it needs
    bool is_unbalanced;    // so it has a syntax error, which may hide what it defines
} Outline;

typedef struct Member {
    Source *source;
    const char *path; // as it is listed, before any generator
    Span span;        // likewise
    Outline outline;
    bool is_ordered;
    bool is_started;
    struct Member *needs; // while it waits for that one
    const Basis *basis;   // once it is compiled
} Member;

typedef struct {
    SpacedName name;
    Span span;
} ExportedName;

typedef VECTOR(ExportedName) ExportedNames;

typedef struct {
    ModuleOracle oracle; // first, so that its hook can find the rest
    bool is_library;
    VECTOR(Member *) members;
    Table *definers; // by name_key: a Member
    Table *imported; // likewise, as a set
    Table *spelt;    // the set of the symbols that its sources or exports have
    ExportedNames exports;
} Group;

// ---- outline.c

// Adds to `spelt` each name, or its first qualifier.
Outline outline_source(Load *load, Source *source, Table *spelt);

// ---- exports.c

ExportedNames find_exports(Load *load, const BuildFile *file, const ExportSet *list);

// ---- order.c

void compile_group(Load *load, BuildFile *file);

// NULL if no source of the group defines the name.
static inline Member *definer_of(const Group *group, SpacedName name) {
    const TableEntry *entry = table_find(group->definers, name_key(name));
    return entry != NULL ? entry->pointer : NULL;
}

#endif
