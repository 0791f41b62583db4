// Numbers to and from text, for the value printer, the loader and the lexer.
#ifndef FAM_PRIMS_NUMBERS_H
#define FAM_PRIMS_NUMBERS_H

#include "fam/machine.h"

// Appends a small or big integer in decimal, after `minus` if it is negative. False, with nothing
// appended, if there is not the memory to convert it.
bool format_integer(Text *text, Base base, Value integer, char minus);

// Appends a natural number of up to 64 bits, as 0wxFF.
void format_word(Text *text, Base base, Value word);

// Appends the fewest digits that read back as `number`, in a form that is plainly real: 1.0, 0.25,
// 1E20, 1.5E-7, inf, nan. If `most_digits` is positive, it rounds to that many.
void format_real(Text *text, double number, int most_digits, char minus);

// The integer written as decimal digits, after a '-' if negative. `digits` must not point into the
// heap. May collect, and returns NO_VALUE after failing with "collect".
Value integer_from_decimal(Machine *machine, const char *digits, size_t length);

#endif
