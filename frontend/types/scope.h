// What names mean. Bindings form one stack, and each symbol points at its innermost binding, which
// points at the one it hides. A position in the stack marks the start of a scope.
#ifndef FRONTEND_TYPES_SCOPE_H
#define FRONTEND_TYPES_SCOPE_H

#include "frontend/types/entities.h"
#include "lib/base/vector.h"

typedef enum {
    BINDING_VARIABLE,
    BINDING_CONSTRUCTOR,
    BINDING_TYPE,
    BINDING_EXCEPTION, // a variable that holds its identity, and has the type of its value
    BINDING_MODULE,    // stands in answers for the bindings that came from that module
    BINDING_STRUCTURE,
    BINDING_SIGNATURE,
    BINDING_FUNCTOR,
} BindingKind;

// The last two come of an import: a module's own, and the library's, which it includes.
typedef enum { ORIGIN_DECLARATION, ORIGIN_MODULE, ORIGIN_LIBRARY } Origin;

typedef struct Structure Structure;
typedef struct Signature Signature; // see frontend/structures/
typedef struct Functor Functor;

typedef struct Binding {
    BindingKind kind;
    Symbol *name;
    union {
        Variable *variable;
        const Constructor *constructor;
        TypeConstructor *type;
        Structure *structure;
        const Signature *signature;
        Functor *functor;
    };
    bool is_quiet;    // left out of answers
    bool is_sealed;   // an imported type, which has been exported without its constructors
    bool is_addition; // to a standard structure of the library: `open` lets it hide no other name
    bool is_broken;   // its declaration has an error: see recovery.c
    bool is_held;     // the session keeps its value
    Origin origin;
    uint32_t captured_by;         // the latest Captures that has it
    const struct KeptScope *kept; // that ends with it; may be NULL
    size_t position;
    struct Binding *hides;
} Binding;

typedef VECTOR(Binding) Bindings;

// A scope that has been closed, as a value. It exists only in the checker.
struct Structure {
    Deferred *deferred;
    Bindings bindings; // oldest first
    uint32_t *slots;   // a hash table of their indices plus one
    uint32_t slot_count;
    uint32_t binder;  // as in a TypeConstructor
    uint32_t holders; // as in a Variable
    bool is_permanent;
    const Symbol *signature; // the name of the one that it was given, for answers; may be NULL
    const Symbol *family;    // the same, but whatever `where` or `sharing` has added; for help
};

// The bindings from before `mark` that lookups have found.
typedef struct {
    Arena *arena;
    uint32_t number;
    size_t mark;
    Bindings bindings;
} Captures;

// The library's names, if it gives them on demand. They lie under all the others.
typedef struct Outside {
    const Binding *(*find)(struct Outside *outside, const Symbol *name, NameSpace space);
    // Offers each of its names in a space.
    void (*list)(struct Outside *outside, NameSpace space, void (*offer)(void *, const char *),
                 void *context);
    // As `find`, but its private names too.
    const Binding *(*find_private)(struct Outside *outside, const char *name, NameSpace space);
} Outside;

// A zeroed Scope is empty.
typedef struct Scope {
    Arena arena;
    VECTOR(Binding *) stack;
    Binding *spare;
    size_t sealed_count;
    size_t veil_start, veil_end;    // bindings out of sight, as the top level's are from a module
    bool constructors_follow_types; // see Policies
    Outside *outside;               // may be NULL
    Captures *captures;             // likewise
} Scope;

NameSpace binding_space(BindingKind kind);

static inline bool binding_has_variable(const Binding *binding) {
    return binding->kind == BINDING_VARIABLE || binding->kind == BINDING_EXCEPTION;
}

static inline size_t scope_mark(const Scope *scope) {
    return scope->stack.count;
}

void scope_add(Scope *scope, Binding binding);
void scope_add_all(Scope *scope, Bindings bindings);
// Whether the binding is a constructor that has gone out of scope with its type.
bool scope_has_retired(const Scope *scope, const Binding *binding);
// Whether the type's values are opaque here. An imported type is the same type everywhere, so it is
// abstract only where every import of it is sealed.
bool is_abstract(const TypeConstructor *type);
// Those of the second kind.
Bindings scope_sealed_imports(const Scope *scope, Arena *arena);
// NULL if the name, which may be qualified, is unbound.
const Binding *scope_find(const Scope *scope, const Symbol *name, NameSpace space);
// Copies of the bindings since the mark that are not hidden, oldest first.
Bindings scope_since(const Scope *scope, size_t mark, Arena *arena);
void scope_close(Scope *scope, size_t mark);
// How far a misspelt name may be from the one that was meant.
size_t likely_slips(const Symbol *name);
// The visible name that is most likely meant by a misspelt one; or NULL.
const char *scope_nearest(const Scope *scope, const Symbol *name, NameSpace space);
void scope_free(Scope *scope);

// Copies the bindings, no two of which may have one name in one space.
Structure *new_structure(Arena *arena, Bindings bindings, uint32_t binder);
// These force a deferred structure.
const Bindings *structure_bindings(const Structure *structure);
const char *structure_nearest(const Structure *structure, const Symbol *name, NameSpace space);
const Binding *structure_find(const Structure *structure, const Symbol *name, NameSpace space);

#endif
