// Compiled modules, and the registry that finds, checks and shares them.
//
// The machine does not look inside an interface: the compiler owns those bytes, and a hash of them
// is the module's version. Code imports a module by calling the primitive `import_module` with its
// name and the version it was compiled against, both as strings. The first such call runs the
// module's unit, and every call gives what that returned. A module outlives the top level that
// compiled it, and the version too: its unit has no exports, and it names the library's values.
#ifndef FAM_IMAGE_MODULE_H
#define FAM_IMAGE_MODULE_H

#include "fam/system.h"

typedef struct {
    const char *name;
    const char *version;
} ModuleImport;

// A module's file has the name, and a program that carries the module has the global.
typedef struct {
    const char *name;
    uint32_t global;
} LibraryValue;

typedef struct {
    Arena arena; // holds everything below
    const char *name;
    const char *version;
    const char *interface;
    size_t interface_length;
    VECTOR(ModuleImport) imports; // in any scope of its body
    VECTOR(LibraryValue) library_values;
    const char *code; // its unit, encoded, with an index into those in place of each global
    size_t code_length;
} Module;

const char *version_of(Arena *arena, const void *bytes, size_t length);

// Copies its arguments, and renumbers the unit's globals. The version is that of the whole
// interface. The caller gives the library values their names.
Module *module_create(const char *name, const void *interface, size_t interface_length, Unit *unit);
void module_add_import(Module *module, const char *name, const char *version);
void module_destroy(Module *module);

// On failure an existing file is left whole, and the reason is appended to `problem`.
bool module_write(const Module *module, const char *path, Text *problem);
Module *module_decode(const void *bytes, size_t length, Text *problem);

// What the compiler does for the registry. Both functions may collect.
typedef struct {
    // A built-in module, which the registry then owns; or NULL.
    Module *(*supply)(void *context, const char *name);
    // Finds the global of a library value, by its name. False if there is none.
    bool (*link)(void *context, LibraryValue *value);
    void *context;
} LibraryHooks;

void registry_set_library(ModuleRegistry *registry, LibraryHooks hooks);

// The module already known by this name, or else NAME.fam from `folder` (which may be NULL), the
// current folder or FAM_PATH, or else the library's. All that it imports, however indirectly, are
// found too and their versions checked. Nothing is run. On failure, returns NULL and appends lines
// to `problem`, one of them "Module X must be compiled", with no newline after the last.
const Module *registry_find(ModuleRegistry *registry, const char *name, const char *folder,
                            Text *problem);
// Whether that would come upon a module of this name, sound or not.
bool registry_can_find(ModuleRegistry *registry, const char *name, const char *folder);
// The canonical path of a module that has been found; or NULL if it has no file.
const char *registry_path_of(const ModuleRegistry *registry, const char *name);

// Takes a module that has just been compiled, in place of any other of its name; `path` is the file
// it was written to, or NULL. Modules that import it will be checked and run afresh when next
// imported. A Module stays valid for as long as the registry, even once replaced.
void registry_define(ModuleRegistry *registry, Module *module, const char *path);

// Whether a known module was read from this file, or written to it.
bool registry_has_file(const ModuleRegistry *registry, const char *path);

// The epoch moves on whenever a module is replaced. This gives the one since which a module that
// has been found, and all that it imports, have been the same. The primitive `import_unchanged`
// imports a module only if that is no later than an epoch which `module_epoch` gave.
uint32_t registry_epoch_of(const ModuleRegistry *registry, const char *name);

// Whether a module that has been found is the one called `target`, or imports it however
// indirectly.
bool registry_reaches(const ModuleRegistry *registry, const char *name, const char *target);

#endif
