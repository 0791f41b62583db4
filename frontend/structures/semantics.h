// The static semantics of Standard ML's modules (chapter 5 of the Definition). Nothing of them is
// left for the compiler: a structure's members are plain variables, a signature only gives them
// other types, and each application of a functor checks and compiles its body again.
//
// The Definition's sets of bound type names are numbers here. Each signature and functor has a new
// one, its *binder*, which every type constructor and structure made inside it carries. A
// realisation renames exactly those.
//
// Departures from the Definition:
// - A structure's signature may resolve overloading in it, unless --strict.
// - A type variable that a phrase leaves undetermined becomes a new type, with a warning.
#ifndef FRONTEND_STRUCTURES_SEMANTICS_H
#define FRONTEND_STRUCTURES_SEMANTICS_H

#include "frontend/structures/structures.h"
#include "frontend/syntax/module_syntax.h"
#include "frontend/types/inference.h"

static inline Elaborator *elaborator_of(const Checker *checker) {
    return (Elaborator *)checker->modules;
}

// One that may still be given a meaning: by `where`, by sharing, or by a structure that matches.
static inline bool is_flexible(const TypeConstructor *type, uint32_t binder) {
    return type->binder == binder && type->expansion == NULL;
}

// ---- realisation.c

// Maps the type constructors of one binder to new ones. Any that has not been given a meaning gets
// a new name when it is first met (section 5.2).
struct Realisation {
    Checker *checker;
    uint32_t from, to; // binders
    bool makes_generative;
    bool is_needed_later; // by a deferred variable
    bool drops_arguments; // so `int t` and `real t` may have become the same type
    Table images;         // of type constructors, and of types
    Realisation *older;
};

Realisation *new_realisation(Checker *checker, uint32_t binder);
// Frees it, unless a deferred variable needs it.
void finish_realisation(Realisation *realisation);
// Makes a flexible type constructor stand for another.
void realise_as(Realisation *realisation, TypeConstructor *flexible, TypeConstructor *actual);
bool is_realised(const Realisation *realisation, const TypeConstructor *type);
TypeConstructor *realise_constructor(Realisation *realisation, TypeConstructor *type);
Type *realise_type(Realisation *realisation, Type *type);

// The specified structure with its types realised, and the values and representations of `actual`.
// That is NULL where no code is wanted. `matching` is not NULL if the library has put off checking
// the values: see `check_value`.
Structure *realise_structure(Realisation *realisation, Structure *specified,
                             const Structure *actual, Realisation *matching);

// ---- matching.c

// Fails unless the structure enriches an instance of the signature (sections 5.5 and 5.6), and
// gives the realisation that makes that instance.
Realisation *match_signature(Checker *checker, const Signature *signature, const Structure *actual,
                             Span span);
// The part of that which concerns one variable.
void check_value(Realisation *matching, const Binding *specified, const Binding *actual, Span span);

// ---- signatures.c

const Signature *check_signature(Checker *checker, const SignatureSyntax *syntax);

// ---- sharing.c

// `start` is the time at which the signature began, before which nothing is flexible in it.
void share_types(Checker *checker, Names names, uint32_t start);
void share_structures(Checker *checker, const Specification *sharing, uint32_t start);
void refine_signature(Checker *checker, const Structure *structure, const Refinement *refinement,
                      uint32_t start);

// ---- structures.c

Structure *check_structure(Checker *checker, const StructureSyntax *syntax,
                           Definitions *definitions);
// Makes a structure of the scope since the mark, which it ends.
Structure *close_structure(Checker *checker, size_t mark);
// The path inside a structure of this name, which is declared here.
const Path *path_within(Checker *checker, Symbol *name);

// ---- functors.c

Functor *check_functor(Checker *checker, const ModuleBinding *binding);
Structure *apply_functor(Checker *checker, const StructureSyntax *application,
                         Definitions *definitions);

#endif
