// Values as text, guided by their types and in a dialect's style. A huge, deep or cyclic value is
// cut short with "...", which also bounds the printer's recursion.
#ifndef FRONTEND_DIALECTS_PRINTER_H
#define FRONTEND_DIALECTS_PRINTER_H

#include "fam/machine.h"
#include "frontend/types/checker.h"

typedef struct Printer Printer;

typedef enum {
    ANSWER_EXPRESSION, // the binding of `it`
    ANSWER_FIRST,      // of a declaration's bindings
    ANSWER_FURTHER,
} AnswerPlace;

typedef struct {
    TypeStyle types;
    const char *list_separator, *tuple_separator;
    const char *function;       // shown for any function
    const char *before_bracket; // between a constructor and a bracketed argument
    const char *failure;        // before the name of an uncaught exception
    char minus, quote;
    int real_digits;  // the most that are shown; or zero, for as many as tell a real from any other
    bool bare_tuples; // one that is inside nothing has no parentheses
    bool nested_pairs;  // (a, (b, c)) is shown as (a, b, c)
    bool guards_parts;  // ((inl 1), (-), inl (-)): only the last part of a tuple is left open
    bool blank_line;    // follows each answer
    bool lays_out;      // a long answer is broken at its brackets, even if it goes to no window
    bool ascii_strings; // otherwise characters of UTF-8 are shown as they are
    bool brackets_own_lists; // a type that is declared just as the library's lists are
    // Appends any other byte of a string.
    void (*string_byte)(Text *text, uint8_t byte);
    // Appends the line for a binding, without its newline; or nothing.
    void (*answer)(Printer *printer, const Binding *binding, AnswerPlace place);
} Style;

// What goes beyond these is cut short.
typedef struct {
    size_t length;       // of the whole text
    size_t depth, items; // of any one list, array or vector
    size_t string_length, digits;
} PrintLimits;

// The tighter ones are for a terminal.
PrintLimits usual_limits(bool is_brief);

struct Printer {
    Text *text;
    TypePrinter types;
    const Style *style;
    Machine *machine;
    PrintLimits limits;
    Checker *checker;
};

// The value of a variable that has a global, or that is a function.
void print_variable_value(Printer *printer, const Variable *variable);
void print_value_and_type(Printer *printer, const Variable *variable);
// The `answer` of a dialect whose programs bind only variables: `val x = 1 : int`.
void print_val_answer(Printer *printer, const Binding *binding, AnswerPlace place);
// `'a t == c of 'a | d`, with `defines` between its sides; only the left side if it is abstract.
void print_type_definition(Printer *printer, const TypeConstructor *type, const char *defines);

#endif
