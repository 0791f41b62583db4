// The inside of the module registry, for the system and for images that carry modules.
#ifndef FAM_IMAGE_REGISTRY_H
#define FAM_IMAGE_REGISTRY_H

#include "fam/image/container.h"
#include "fam/image/module.h"

typedef enum {
    MODULE_UNCHECKED,
    MODULE_CHECKED, // all that it imports is known, and of the right version
    MODULE_RUNNING,
    MODULE_LOADED,
} ModuleState;

typedef struct {
    Module *module;
    char *path; // canonical; NULL if it has no file
    ModuleState state;
    uint32_t epoch; // as registry_epoch_of gives it
    Value value;    // once loaded; a root
} ModuleEntry;

// One file may be reached by several names, such as "Queue" and "lib/Queue".
typedef struct {
    char *name;
    size_t entry;
} ModuleName;

struct ModuleRegistry {
    VECTOR(ModuleEntry *) entries; // those that no name leads to have been replaced
    VECTOR(ModuleName) names;
    uint32_t epoch;
    LibraryHooks library; // zeroed where there is no compiler
};

ModuleRegistry *registry_create(void);
void registry_destroy(ModuleRegistry *registry);
void registry_visit_roots(ModuleRegistry *registry, RootVisitor *visit, void *context);

// Both take what they are given, and the first returns the new entry's number.
size_t registry_add(ModuleRegistry *registry, Module *module, char *path);
void registry_name(ModuleRegistry *registry, char *name, size_t entry);

// NULL if no module is known by this name.
ModuleEntry *registry_entry(const ModuleRegistry *registry, const char *name);
// As registry_find.
ModuleEntry *registry_find_entry(ModuleRegistry *registry, const char *name, const char *folder,
                                 Text *problem);

// The module's verified unit; or NULL.
Unit *module_unit(const Module *module, Text *problem);

// The modules of a program, which leaves out their interfaces. `registry` may be NULL for none.
void put_modules(Text *out, const ModuleRegistry *registry);
void get_modules(Reader *reader, ModuleRegistry *registry);

// Moves the modules of `from`, which is destroyed, to `registry`, where they hide any others.
void registry_merge(ModuleRegistry *registry, ModuleRegistry *from);

#endif
