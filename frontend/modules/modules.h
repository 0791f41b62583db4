// A session's modules: compiling their definitions, and finding their interfaces for the checker.
#ifndef FRONTEND_MODULES_MODULES_H
#define FRONTEND_MODULES_MODULES_H

#include "frontend/modules/interface.h"

// What the modules need of their session, which is the context of `library` and of every hook.
typedef struct {
    Checker *checker;
    Arena *arena; // of the phrase
    System *system;
    bool makes_image;
    LibraryHooks library;
    // These two fail through the reporter. `result` is the value of the unit's body.
    Definitions (*check)(void *context, Declaration *declaration, Span span);
    Unit *(*compile)(void *context, Definitions definitions, const Expression *result, Span span);
    const char *(*library_value_name)(void *context, uint32_t global, Arena *arena);
    // The reason is in the reporter.
    void (*report_link_failure)(void *context);
} ModuleHost;

// An interface is decoded once, which is what shares its types. A module that is to be run afresh,
// because it or one that it imports has a new body, gets a new interface and so new types.
typedef struct {
    const Module *module;
    uint32_t epoch;
    const Interface *interface;
} KnownInterface;

typedef struct {
    Importer importer;
    ModuleHost host;
    Reporter *reporter;
    VECTOR(KnownInterface) known;
    // The definition being compiled.
    const Symbol *name;
    Imports imports;
    // The definitions so far.
    size_t compiled_count;
    Module *latest;
} Modules;

// Once the library is loaded.
void modules_init(Modules *modules, ModuleHost host, size_t library_mark);
void modules_free(Modules *modules);

// Compiles a PHRASE_MODULE to its file. Fails through the reporter.
void modules_define(Modules *modules, const Phrase *phrase);

#endif
