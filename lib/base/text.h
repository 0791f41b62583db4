// A growable buffer of text or bytes. A zeroed Text is empty.
#ifndef LIB_BASE_TEXT_H
#define LIB_BASE_TEXT_H

#include "lib/base/memory.h"

#include <stdarg.h>

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Text;

void text_append_bytes(Text *text, const void *bytes, size_t length);
void text_append(Text *text, const char *string);
void text_append_char(Text *text, char character);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_format_list(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void text_truncate(Text *text, size_t length);
// The contents with a NUL after them, valid until the next change.
const char *text_string(const Text *text);
void text_free(Text *text);

#endif
