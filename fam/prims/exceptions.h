// Exceptions as text. An identity is a plain failure's string, or a reference to a name, or a
// reference to a pair of a name and a *form*: a string that says enough of the argument's type to
// print it, even where there is no compiler. With a third field, the argument is not a part of the
// exception's description.
#ifndef FAM_PRIMS_EXCEPTIONS_H
#define FAM_PRIMS_EXCEPTIONS_H

#include "fam/machine.h"

// These letters are in images.
enum {
    FORM_INTEGER = 'i',
    FORM_WORD = 'w',
    FORM_REAL = 'r',
    FORM_STRING = 's',
    FORM_CHARACTER = 'c',
    FORM_BOOLEAN = 'b',
    FORM_PACKET = 'e', // a pair of an identity and a value
    FORM_OTHER = '-',
    FORM_LIST = '[',   // then the form of its elements
    FORM_OPTION = '?', // likewise
    FORM_TUPLE = '(',  // then the form of each field, and FORM_END
    FORM_RECORD = '{', // likewise, each after its label and a space
    FORM_END = ')',
    // Then each constructor, and FORM_END. One is its name, a space, one of the letters below, its
    // tag, a space, and the form of any argument.
    FORM_DATATYPE = '<',
    FORM_ENCLOSING = '^', // then a digit, which counts the datatypes around it from the outermost

    FORM_CONSTANT = 'k',
    FORM_BOXED = 'f',       // the argument is the only field
    FORM_SPREAD = 't',      // the argument is the block itself
    FORM_TRANSPARENT = '=', // and there is no other constructor
};

enum { MAX_FORM_LENGTH = 500, MAX_FORM_NESTING = 10 };

// The one plain failure that has a value: see fam/prims/posix/calls.h.
#define SYSTEM_FAILURE "SysErr"

// Appends its name, and its argument if it has a form. An image may raise anything at all.
void describe_exception(Text *text, Base base, Exception exception);
// Appends an argument that the description leaves out, if there is one.
void describe_unstated_value(Text *text, Base base, Exception exception);
// A string, or NO_VALUE.
Value exception_name(Base base, Value identity);
// Whether it is this plain failure.
bool is_failure(Base base, Value identity, const char *reason);

#endif
