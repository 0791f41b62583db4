// What the parts of the project loader share. Everything here fails through the reporter.
#ifndef FRONTEND_PROJECTS_LOAD_H
#define FRONTEND_PROJECTS_LOAD_H

#include "frontend/projects/projects.h"

// What a build file, or a part of one, declares. It lasts as long as the session.
typedef struct {
    Structure structure; // first: a named basis is bound, and held, as a structure
    FixityChanges fixities;
    bool has_standard_names; // under its own
} Basis;

typedef struct Load Load;
typedef struct BuildFile BuildFile;

// One or the other.
typedef struct {
    Unit *unit;
    BuildFile *import;
} Action;

typedef struct {
    const char *extension;
    // Parses the file, and reads all that it names.
    void (*read)(Load *load, BuildFile *file);
    // Leaves its exports in the scope, which starts empty. Its imports have been compiled.
    void (*compile)(Load *load, BuildFile *file);
    bool runs_at_each_use; // and not only when it has changed
} Format;

struct BuildFile {
    const Format *format;
    Source *source;
    const Symbol *real_path;
    const BuildFile *importer; // the first
    const PathVariables *variables;
    void *contents; // the format's own
    VECTOR(BuildFile *) imports;
    uint64_t fingerprint; // of its text, its sources' and its imports' bases
    VECTOR(Action) actions;
    Basis *basis;
    bool is_read, is_listed, is_scheduled;
};

typedef struct {
    Symbol *symbol;
    NameSpace space;
} SpacedName;

typedef VECTOR(SpacedName) SpacedNames;

static inline uint64_t name_key(SpacedName name) {
    return (uintptr_t)name.symbol + name.space;
}

struct Load {
    Session *session;
    Projects *projects;
    Arena arena;
    Parser parser; // the latest
    uint32_t depth;
    VECTOR(Source *) sources;
    VECTOR(Table *) tables;
    Table *files_by_path;
    VECTOR(BuildFile *) files; // each after its imports
    Table *ignored_annotations;
    Table *warnings_given; // by source, which may be checked more than once
    const Source *root;

    size_t first_binding; // those before are the top level's, and out of sight
    bool has_standard_names;
    SpacedNames standard_names;
    Bindings held; // all that the sources have declared
    VECTOR(Undetermined) undetermined;
};

extern const Format mlb_format, cm_format;

// ---- files.c

// These two last as long as the load.
Table *new_table(Load *load);
Parser *new_parser(Load *load, Source *source);
// NULL if the path is not a build file's.
const Format *format_of(const char *path);
// Lists the files that are to be compiled.
void read_root(Load *load, Source *source);
// `span` is where `file` names the path.
Source *read_member(Load *load, BuildFile *file, const char *path, Span span);
BuildFile *read_import(Load *load, BuildFile *file, const Format *format, const char *path,
                       Span span, const PathVariables *variables);
void add_to_fingerprint(BuildFile *file, const void *bytes, size_t length);
// The reporter, turned to the build file's text.
Reporter *reporter_for(Load *load, const BuildFile *file);

// ---- basis.c

typedef struct {
    size_t bindings, fixities;
    bool had_standard_names;
} BasisMark;

BasisMark begin_basis(Load *load);
// Both take what has been declared since the mark out of scope.
Basis *end_basis(Load *load, BasisMark mark);
void drop_basis(Load *load, BasisMark mark);
void open_basis(Load *load, const Basis *basis);
void open_fixities(Load *load, const Basis *basis);
// The library is always in sight, so this only uncovers the standard names that have been hidden.
void open_standard_basis(Load *load);
void hide_top_level(Load *load);
Binding module_binding(Load *load, NameSpace space, Name name);

// ---- sources.c

// Into the session's arena.
Declaration *parse_source(Load *load, Source *source);
// Leaves the source's declarations in scope, and its unit among the file's actions. On failure it
// leaves neither, and any error is still in the reporter.
bool try_to_compile_source(Load *load, BuildFile *file, Source *source);
// Passes that failure on; but for `ml --check`, reports each error of the source and goes on.
void give_up_on_source(Load *load, BuildFile *file, Source *source);
// Whether the reporter's error may come of taking `word` for `Word32.word`, as MLton does.
bool may_need_word32(const Load *load);

// ---- annotations.c

// Warns of one that has no meaning here.
void check_annotation(Load *load, const BuildFile *file, Name annotation);
void apply_annotation(Session *session, Name annotation);

// ---- generators.c

typedef struct Generator Generator;

// By a member's class if it has one, or else its extension. NULL if there is none.
const Generator *generator_for(const char *class, const char *path);
// Remakes its files if they are stale. Gives their paths, and then NULL.
const char **generate(Load *load, const BuildFile *file, const Generator *generator,
                      const char *path, Span span);

#endif
