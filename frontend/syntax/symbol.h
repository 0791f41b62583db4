// Interned names. A name has one Symbol, so names compare by pointer, and the symbol itself holds
// what the name means at this point of the program: looking a name up costs one load.
#ifndef FRONTEND_SYNTAX_SYMBOL_H
#define FRONTEND_SYNTAX_SYMBOL_H

#include "lib/base/arena.h"
#include "lib/base/table.h"

#include <stdbool.h>

typedef enum {
    SPACE_VALUE,
    SPACE_TYPE,
    SPACE_EXCEPTION,
    SPACE_MODULE, // or structure
    SPACE_SIGNATURE,
    SPACE_FUNCTOR,
    SPACE_COUNT
} NameSpace;

typedef enum { FIXITY_NONFIX, FIXITY_LEFT, FIXITY_RIGHT } FixityKind;

typedef struct {
    FixityKind kind;
    int32_t precedence; // higher binds tighter
    bool curried;       // `a f b` means `f a b`, not `f (a, b)`
    bool solitary;      // groups to the right only with itself, not with others of its precedence
} Fixity;

typedef struct Symbol {
    struct Symbol *same_hash;
    struct Binding *bindings[SPACE_COUNT]; // the innermost ones: see frontend/types/scope.h
    struct Symbol *qualifier, *member;     // of `A.B.x`, `A.B` and `x`; otherwise NULL
    Fixity fixity;
    bool reserved;     // by the syntax being read
    bool heads_a_type; // in a declaration that has been parsed
    uint32_t length;
    char text[];
} Symbol;

// A zeroed SymbolTable is empty.
typedef struct {
    Arena arena;
    Table by_hash;
} SymbolTable;

Symbol *symbol_intern(SymbolTable *table, const char *text, size_t length);
Symbol *symbol_named(SymbolTable *table, const char *text);
// A name that no program can spell. The library defines it as `hidden_NAME`, for derived forms.
Symbol *symbol_hidden(SymbolTable *table, const char *text);
bool symbol_is_hidden(const Symbol *symbol);
// The text for messages, in which a hidden name looks like a plain one.
const char *symbol_spelling(const Symbol *symbol);
Symbol *symbol_qualified(SymbolTable *table, Symbol *qualifier, Symbol *member);
// The name without its qualifier, if it has one.
const Symbol *symbol_member(const Symbol *symbol);
Symbol *symbol_of_number(SymbolTable *table, uint32_t number);
void symbol_table_free(SymbolTable *table);

#endif
