// What an importer must know of a module, and its form in a `.fam` file (docs/image-format.md).
//
// The bytes start with the signature, whose hash is the module's version. It is canonical: bindings
// are sorted by name and equal types have equal bytes, so only a change that could matter to an
// importer makes a new version. The order in which to answer the bindings comes after it.
//
// A type is defined only by the module that declares it. Any other says "type 3 of the module A
// that I import", and so all paths to a type end at one TypeConstructor.
#ifndef FRONTEND_MODULES_INTERFACE_H
#define FRONTEND_MODULES_INTERFACE_H

#include "fam/image/module.h"
#include "frontend/types/checker.h"

typedef struct {
    ModuleInterface exports;
    VECTOR(TypeConstructor *) types; // all that its bindings can reach
} Interface;

typedef struct {
    const char *name; // as the importer wrote it
    const Interface *interface;
} Import;

typedef VECTOR(Import) Imports;

// The version of every built-in module. Like the library, they may gain names but never lose any.
static const char BUILT_IN_VERSION[] = "built-in";

// These numbers are in files.
typedef enum { HOME_HERE, HOME_BUILTIN, HOME_LIBRARY, HOME_IMPORT } TypeHome;
typedef enum { NODE_VARIABLE, NODE_PARAMETER, NODE_NAMED, NODE_FUNCTION, NODE_TUPLE } NodeKind;
typedef enum {
    ENTRY_VALUE,
    ENTRY_PRIMITIVE,
    ENTRY_CONSTRUCTOR,
    ENTRY_TYPE,
    ENTRY_SEALED_TYPE
} EntryKind;
typedef enum { SHOWN_ENTRY, SHOWN_QUIETLY, SHOWN_MODULE } ShownKind;

// ---- exports.c

// What a module exports, given that its body's bindings start at the mark. Fails through the
// reporter if that breaks a rule.
Bindings collect_exports(Checker *checker, size_t mark, Span span);
// Without the modules among them, and in the order of the signature and of the block of values.
Bindings sort_exports(Bindings exports, Arena *arena);

// ---- encode.c

// Returns the length of the signature.
size_t encode_interface(Text *out, Checker *checker, Bindings exports, Imports imports);

// ---- decode.c

// `imports` are the module's own. The result lasts as long as the checker. If the bytes are not
// sound, returns NULL and appends the reason to `problem`.
Interface *decode_interface(Checker *checker, const Module *module, Imports imports, Text *problem);

#endif
