// Exceptions as text. An identity is a plain failure's string, or a reference to a name, or a
// reference to a pair of a name and a *form*: a string that says enough of the argument's type to
// print it, even where there is no compiler.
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
};

enum { MAX_FORM_LENGTH = 200 };

// The one plain failure that has a value: see fam/prims/posix/calls.h.
#define SYSTEM_FAILURE "SysErr"

// Appends its name, and its argument if it has a form. An image may raise anything at all.
void describe_exception(Text *text, Base base, Exception exception);
// Whether it is this plain failure.
bool is_failure(Base base, Value identity, const char *reason);

#endif
