// The syntax tree of Standard ML's modules, without the derived forms. Only frontend/structures/
// reads it.
#ifndef FRONTEND_SYNTAX_MODULE_SYNTAX_H
#define FRONTEND_SYNTAX_MODULE_SYNTAX_H

#include "frontend/syntax/ast.h"

typedef struct SignatureSyntax SignatureSyntax;
typedef struct StructureSyntax StructureSyntax;

// `name = value`, or in a specification `name : signature`.
struct ModuleBinding {
    Name name;
    StructureSyntax *structure;
    SignatureSyntax *signature; // of a functor, its parameter's
    // A functor's body is `structure`, which is read again from `body` at each application. A
    // parameter without a name is opened.
    Symbol *parameter;
    const Excerpt *body;
};

typedef enum {
    SPECIFY_VALUES,            // items, each with its type
    SPECIFY_DEFERRED,          // items without types: a SPECIFY_VALUES that is still an `excerpt`
    SPECIFY_EXCEPTIONS,        // items
    SPECIFY_TYPES,             // types; one that has no right side is abstract
    SPECIFY_STRUCTURES,        // structures
    SPECIFY_INCLUDE,           // included
    SPECIFY_TYPE_SHARING,      // names
    SPECIFY_STRUCTURE_SHARING, // names
} SpecificationKind;

typedef struct {
    SpecificationKind kind;
    Span span;
    bool skips_defined; // structures share only their types that are flexible in both
    Alternatives items;
    union {
        const Excerpt *excerpt;
        Declaration *types;
        ModuleBindings structures;
        SignatureSyntax *included;
        Names names;
    };
} Specification;

// `where type`, or else `where S = T`, which without an `S` is about the whole.
typedef struct {
    TypeBinding type;
    Name structure, same_as;
} Refinement;

struct SignatureSyntax {
    Span span;
    Symbol *name; // NULL for `sig ... end`
    VECTOR(Specification) specifications;
    VECTOR(Refinement) refinements;
};

typedef enum {
    STRUCTURE_NAME,        // name
    STRUCTURE_BODY,        // declaration
    STRUCTURE_LET,         // declaration, inner
    STRUCTURE_TRANSPARENT, // inner : signature
    STRUCTURE_OPAQUE,      // inner :> signature
    STRUCTURE_APPLY,       // the functor `name`, to inner
} StructureSyntaxKind;

struct StructureSyntax {
    StructureSyntaxKind kind;
    Span span;
    Name name;
    Declaration *declaration;
    StructureSyntax *inner;
    SignatureSyntax *signature;
};

#endif
