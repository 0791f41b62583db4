#include "lib/base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Lengthens the text, and returns where the new bytes go.
static char *extend(Text *text, size_t extra) {
    size_t length = text->length + extra;
    if (length >= text->capacity) {
        size_t capacity = MAX(2 * text->capacity, length + 32);
        text->bytes = reallocate(text->bytes, capacity);
        text->capacity = capacity;
    }
    text->bytes[length] = '\0';
    text->length = length;
    return text->bytes + length - extra;
}

void text_append_bytes(Text *text, const void *bytes, size_t length) {
    if (length > 0) {
        memcpy(extend(text, length), bytes, length);
    }
}

void text_append(Text *text, const char *string) {
    text_append_bytes(text, string, strlen(string));
}

void text_append_char(Text *text, char character) {
    *extend(text, 1) = character;
}

// Without the attribute, gcc follows UBSan's own test for a null format, and warns about that path.
__attribute__((nonnull)) void text_format_list(Text *text, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length > 0) {
        vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, arguments);
    }
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

void text_truncate(Text *text, size_t length) {
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

void text_free(Text *text) {
    free(text->bytes);
    *text = (Text){0};
}
