// Types as text, in a dialect's style.
#ifndef FRONTEND_TYPES_PRINT_TYPE_H
#define FRONTEND_TYPES_PRINT_TYPE_H

#include "frontend/types/type.h"

typedef enum {
    BRACKET_OPERANDS,  // 'a -> ('b -> ('a # 'b))
    BRACKET_AS_NEEDED, // 'a -> 'b -> 'a * 'b
    BRACKET_ALWAYS,    // (* -> ** -> (* # **)), in which tuples nest to the right too
} Bracketing;

typedef struct {
    const char *product; // with its spaces
    const char *unit;
    Bracketing bracketing;
    // Names the variable that is met `index`th. A weak one awaits its first use at the top level.
    void (*variable)(Text *text, size_t index, bool is_weak);
    bool is_spacious; // {a : int} and (int, int) t
} TypeStyle;

// 'a to 'z, and then ''a; '_a if weak.
void print_primed_variable(Text *text, size_t index, bool is_weak);

// 'a to 'z, and then 'a1, since two primes would mean equality.
void print_numbered_variable(Text *text, size_t index, bool is_weak);

// Variables keep their names until `type_printer_restart`, which also frees what the printer holds.
typedef struct {
    Types *types;
    const TypeStyle *style;
    Text *text;
    Table names;
    size_t limit;
    // For `print_clashing_type`.
    const Clash *clash; // NULL once off its route
    size_t mark_start, mark_end;
} TypePrinter;

// A huge or deep type is cut short. A type constructor called `+` is printed as an infix.
void print_type(TypePrinter *printer, Type *type);
// The same, and then a line that marks the part where the latest clash lies, unless that is the
// whole. False, with no such line, if the type is too long for one.
bool print_clashing_type(TypePrinter *printer, Type *type);
// The constructor with its parameters, as in its declaration.
void print_type_head(TypePrinter *printer, const TypeConstructor *constructor, const Symbol *name);
// Whether the two would be printed alike.
bool have_same_name(const Types *types, TypeConstructor *first, TypeConstructor *second);
void type_printer_restart(TypePrinter *printer);

#endif
