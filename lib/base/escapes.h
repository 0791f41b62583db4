// The escapes of Standard ML's strings.
#ifndef LIB_BASE_ESCAPES_H
#define LIB_BASE_ESCAPES_H

#include "lib/base/text.h"

#include <stdint.h>

// What a backslash and this one character mean; or zero.
char escaped_byte(int letter);
// Appends the byte as it is written inside quotes.
void append_escaped(Text *text, uint8_t byte);

#endif
