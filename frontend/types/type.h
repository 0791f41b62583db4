// Types, and the three operations of Hindley-Milner inference: unify, generalise, instantiate.
//
// A type is a graph whose variables are bound in place. A variable's level is the depth of the
// outermost declaration that can see it, so generalising needs no search of the environment. Every
// walk marks what it has seen, so a shared part costs once however often it would be printed.
//
// Tuples are records whose labels are 1 to n, and unit is the empty one. An open record ends in a
// row variable, which knows the labels it must lack.
#ifndef FRONTEND_TYPES_TYPE_H
#define FRONTEND_TYPES_TYPE_H

#include "frontend/syntax/diagnostic.h"

typedef enum {
    TYPE_LINK,  // has become `link`
    TYPE_ALIAS, // means `link`, but was written as `constructor` with `arguments`
    TYPE_VARIABLE,
    TYPE_NAMED,
    TYPE_FUNCTION,
    TYPE_RECORD,
} TypeKind;

// Those from TYPE_WEAK to TYPE_EQUALITY restrain a variable, and pass to the variables of whatever
// it is bound to.
enum {
    TYPE_GENERIC = 1,   // a quantified variable, or a type that holds one
    TYPE_ROW = 2,       // a variable that stands for the rest of a record
    TYPE_WEAK = 4,      // reaches a reference, so is generalised only in a syntactic value
    TYPE_HELD = 8,      // is never generalised
    TYPE_COMPARED = 16, // likewise, but this does not pass into a reference
    TYPE_LAID_OUT = 32, // likewise, but this passes only from a row to the rest of that row
    TYPE_EQUALITY = 64, // stands only for types that admit equality
    TYPE_RIGID = 128,   // a variable that the program wrote, which stands for no other type
};

// The sets of types that a literal or an operator may have: appendix E of the Definition.
enum { CLASS_INTEGER = 1, CLASS_WORD = 2, CLASS_REAL = 4, CLASS_STRING = 8, CLASS_CHARACTER = 16 };

// A member of one of those.
typedef struct {
    uint8_t class;
    uint8_t bits;          // zero if it is unbounded, or not a number
    const char *operators; // the library's structure that has them
} Scalar;

typedef enum { EQUAL_IF_ARGUMENTS, EQUAL_NEVER, EQUAL_ALWAYS } Equality;

// The structures around a declaration, innermost first.
typedef struct Path {
    Symbol *name;
    const struct Path *outer;
} Path;

typedef struct Label {
    Symbol *name;
    bool is_mutable;
} Label;

struct Type {
    uint8_t kind;
    uint8_t flags;
    uint16_t count; // of arguments; for a row variable, of labels
    uint32_t level;
    uint32_t serial; // in order of creation
    uint32_t mark;
    union {
        TypeConstructor *constructor;
        const Label *labels; // in order; NULL in a tuple
        const Symbol *name;  // of a rigid variable; may be NULL
    };
    union {
        Type *link;
        Type *rest; // of an open record
    };
    union {
        struct {
            uint32_t born;   // a variable stands for no type that is declared later
            uint8_t classes; // that it is confined to, if not zero
        };
        const Symbol *written; // the name of an alias
        struct {
            uint32_t start, end;
        } cause; // of a link: the text that made a variable this type; or zeros
    };
    Type *copy; // made by the walk that left `mark`
    Type *arguments[];
};

struct TypeConstructor {
    Symbol *name;
    uint32_t arity;
    Type **parameters;
    Type *expansion; // of an abbreviation
    Constructor *constructors;
    uint32_t constructor_count;
    uint32_t declared_at; // times are those of Types.clock
    uint32_t sealed_at;   // when it became abstract; or zero
    uint32_t mark;
    bool is_stream; // the library's, which messages tell from other abstract types
    // The rest matter only to Standard ML, where one may have both an expansion and constructors.
    Equality equality;
    bool is_generative; // so older variables cannot stand for it
    uint32_t binder;    // the number of the signature or functor whose instances rename it; or zero
    const Path *path;
    const Scalar *scalar;
};

typedef enum {
    BUILTIN_INT,
    BUILTIN_STRING,
    BUILTIN_REAL,
    BUILTIN_BOOL,
    BUILTIN_LIST,
    BUILTIN_REF,
    BUILTIN_COUNT
} Builtin;

typedef enum {
    CLASH_SHAPE,
    CLASH_CIRCULAR,
    CLASH_LABEL,      // that a row must lack
    CLASH_MISSING,    // a field that was wanted but not found
    CLASH_SURPLUS,    // the reverse
    CLASH_MUTABILITY, // of the field that was found
    // In these, `wanted` is a variable, and `found` is the part that it cannot stand for.
    CLASH_EQUALITY,
    CLASH_CLASS,
    CLASH_ESCAPE, // a later type, or a rigid variable of an inner declaration
} ClashKind;

enum { MAX_ROUTE = 16 };

// The innermost parts that failed to unify. In a circular one, `wanted` is the variable.
typedef struct {
    ClashKind kind;
    Type *wanted, *found;
    Label label; // of a clash between records
    // The arguments that lead there from the whole types, innermost first. Only a short one is
    // kept.
    uint16_t route[MAX_ROUTE];
    uint32_t route_length;
} Clash;

typedef struct {
    Type *type;
    uint8_t saved[offsetof(Type, copy)];
} TypeChange;

typedef VECTOR(Type *) TypeList;

typedef struct {
    Arena arena; // lasts as long as the session
    SymbolTable *symbols;
    Reporter *reporter;
    TypeConstructor *builtins[BUILTIN_COUNT];
    Type *unit, *integer, *string, *real, *boolean;
    // Where literals are overloaded: see primitive_types.c. Otherwise NULL.
    Type *word, *character, *exception;
    TypeConstructor *vector, *array;
    const struct Scope *scope; // by which printed names are qualified; may be NULL
    // What new type constructors get.
    uint32_t binder;
    const Path *path;
    bool are_generative;
    uint32_t latest_declaration; // the time of the newest
    uint32_t level;
    uint32_t clock;
    uint32_t mark;
    Clash clash;
    Span cause;              // of what is being unified
    bool shares_layouts;     // so a TYPE_LAID_OUT row is generalised after all: see layouts.c
    bool equality_variables; // see Policies
    bool shows_attributes;   // of each variable that is printed
    // The phrase being checked.
    Span phrase;
    uint32_t phrase_clock;
    size_t allowance;         // of new nodes
    VECTOR(TypeChange) trail; // what it has done to older types
    TypeList row_copies;      // each generic TYPE_LAID_OUT row that was instantiated, and its copy
    TypeList generic_rows;    // found by `generalise`
} Types;

void types_begin_phrase(Types *types, Span phrase);
// Allows for the nodes of this much more source.
void types_allow(Types *types, size_t bytes);
// Fails if the phrase cannot have this many more nodes, or the like.
void types_spend(Types *types, size_t nodes);
// Takes back what the phrase has learnt about the weak variables of earlier ones.
void types_undo_phrase(Types *types);
void types_free(Types *types);

// To be called before changing a type.
void type_will_change(Types *types, Type *type);
// Whether this is the first time that the current walk has met the type. Fails if it is too deep.
bool type_visit(Types *types, Type *type, uint32_t depth);

// Stops at an alias, which only printing and copying care about.
static inline Type *follow_links(Type *type) {
    while (type->kind == TYPE_LINK) {
        type = type->link;
    }
    return type;
}

static inline Type *resolve(Type *type) {
    while (type->kind <= TYPE_ALIAS) {
        type = type->link;
    }
    return type;
}

// How many of `arguments` there are.
static inline uint32_t type_width(const Type *type) {
    return type->kind == TYPE_VARIABLE ? 0 : type->count;
}

static inline bool is_builtin(const Types *types, const Type *type, Builtin builtin) {
    return type->kind == TYPE_NAMED && type->constructor == types->builtins[builtin];
}

static inline uint32_t visible_constructors(const TypeConstructor *type) {
    return type->sealed_at == 0 ? type->constructor_count : 0;
}

static inline bool is_tuple(const Type *type) {
    return type->kind == TYPE_RECORD && type->labels == NULL && type->rest == NULL;
}

Type *fresh_variable(Types *types, uint8_t flags);
Type *fresh_row(Types *types, const Label *lacks, uint32_t count);
Type *function_type(Types *types, Type *domain, Type *range);
Type *named_type(Types *types, TypeConstructor *constructor, Type *const *arguments);
// `expansion` must have all of the arguments in it.
Type *alias_type(Types *types, TypeConstructor *constructor, const Symbol *written,
                 Type *const *arguments, Type *expansion);
Type *tuple_type(Types *types, Type *const *items, uint32_t count);
// `labels` must be in order, and last as long as the type. `rest` may be NULL.
Type *record_type(Types *types, const Label *labels, Type *const *fields, uint32_t count,
                  Type *rest);

// NULL if the datatype has none of that name. It is most likely the one at `guess`.
const Constructor *constructor_named(const TypeConstructor *type, const Symbol *name,
                                     uint32_t guess);
// What an overloaded variable stands for if nothing decides it.
Type *default_type(const Types *types, uint8_t classes);
// The constructor applied to the arguments, and expanded if it is an abbreviation.
Type *apply_type(Types *types, TypeConstructor *constructor, Type *const *arguments);
// The type name that the constructor is, or only abbreviates; or NULL.
TypeConstructor *type_name_of(TypeConstructor *constructor);
// Whether `wanted` is among the type's variables; or if that is NULL, whether it has any.
bool has_variable(Types *types, Type *type, const Type *wanted);
// One that is not generic.
bool has_free_variable(Types *types, Type *type);

// Numbers come first, by value, and then names. This is the order of fields at run time.
int compare_labels(const Symbol *first, const Symbol *second);
Label record_label(Types *types, const Type *record, uint32_t index);
// How many of the record's fields come before this label.
uint32_t record_position(Types *types, const Type *record, const Symbol *label);
// A record with all the fields that are known so far. Its `rest` is NULL or an unbound variable.
Type *flatten_record(Types *types, Type *record);

// Makes one type the other, with no check.
void link_type(Types *types, Type *from, Type *to);
// On failure, sets `clash`.
bool unify(Types *types, Type *wanted, Type *found);
// Gives the type's variables these flags, and at most this level.
void restrain(Types *types, Type *type, uint8_t flags, uint32_t level);

// Keeps the variables that have any of `flags` (or all, if that is zero) from being generalised at
// the current level.
void withhold(Types *types, Type *type, uint8_t flags);
// Quantifies the variables that are deeper than the current level, and lists the rows among them.
void generalise(Types *types, Type *type);
Type *instantiate(Types *types, Type *type);
// The same, but the new variables are rigid.
Type *instantiate_rigidly(Types *types, Type *type);
// Carries on the latest instantiation, so a variable gets the same copy as it did there.
Type *instantiate_further(Types *types, Type *type);
// A type written in terms of the constructor's parameters, with these in their place.
Type *substitute(Types *types, Type *type, const TypeConstructor *owner, Type *const *arguments);

#endif
