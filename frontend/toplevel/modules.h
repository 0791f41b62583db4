// A session's modules: compiling their definitions, and finding their interfaces for the checker.
#ifndef FRONTEND_TOPLEVEL_MODULES_H
#define FRONTEND_TOPLEVEL_MODULES_H

#include "frontend/modules/interface.h"

typedef struct Session Session;

// An interface is decoded once, which is what shares its types. A module that is to be run afresh,
// because it or one that it imports has a new body, gets a new interface and so new types.
typedef struct {
    const Module *module;
    uint32_t epoch;
    const Interface *interface;
} KnownInterface;

typedef struct {
    Importer importer;
    Session *session;
    VECTOR(KnownInterface) known;
    // The definition being compiled.
    const Symbol *name;
    Imports imports;
    // The definitions so far.
    size_t compiled_count;
    Module *latest;
} Modules;

// Once the library is loaded.
void modules_init(Modules *modules, Session *session);
void modules_free(Modules *modules);

// Compiles a PHRASE_MODULE to its file. Fails through the reporter.
void modules_define(Modules *modules, const Phrase *phrase);

#endif
