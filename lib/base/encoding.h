// From text as it was saved to text as the lexer sees it: UTF-8, with no byte-order mark, and with
// every line ended by one line feed. A line that is not UTF-8 is taken to be Latin-1.
#ifndef LIB_BASE_ENCODING_H
#define LIB_BASE_ENCODING_H

#include "lib/base/text.h"
#include "lib/base/vector.h"

#include <stdint.h>

// Where in the text each character that was taken for Latin-1 starts, in order.
typedef VECTOR(uint32_t) Recoded;

// Whether the bytes start with its byte-order mark.
bool is_utf16(const char *bytes, size_t length);
// Takes the first lines of a source, which say how it is encoded; all of it, if that is UTF-16.
void append_opening(Text *text, const char *bytes, size_t length, Recoded *recoded);
// Takes further lines. In both, `recoded` may be NULL.
void append_lines(Text *text, const char *bytes, size_t length, Recoded *recoded);

// The length of the well-formed UTF-8 character of two or more bytes that starts here, or else 0.
size_t utf8_decode(const char *bytes, size_t length, uint32_t *code);

#endif
