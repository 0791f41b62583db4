#include "frontend/syntax/encoding.h"

#include <string.h>

static bool starts_with(const char *bytes, size_t length, const char *prefix) {
    return length >= strlen(prefix) && memcmp(bytes, prefix, strlen(prefix)) == 0;
}

bool is_utf16(const char *bytes, size_t length) {
    return starts_with(bytes, length, "\xFF\xFE") || starts_with(bytes, length, "\xFE\xFF");
}

size_t utf8_decode(const char *bytes, size_t length, uint32_t *code) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t lead = (uint8_t)bytes[0];
    size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || size > length) {
        return 0;
    }
    *code = lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3F);
    }
    return *code >= smallest[size] ? size : 0;
}

static void append_utf8(Text *text, uint32_t code) {
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    uint32_t lead = trailing > 0 ? 0xFF80U >> trailing : 0;
    text_append_char(text, (char)(lead | code >> 6 * trailing));
    while (trailing-- > 0) {
        text_append_char(text, (char)(0x80 | (code >> 6 * trailing & 0x3F)));
    }
}

static Text decode_utf16(const uint8_t *bytes, size_t length) {
    Text text = {0};
    int high = bytes[0] == 0xFF;
    uint32_t surrogate = 0;
    for (size_t i = 2; i + 1 < length; i += 2) {
        uint32_t unit = (uint32_t)bytes[i + high] << 8 | bytes[i + !high];
        if ((unit & 0xFC00) == 0xD800) {
            surrogate = unit;
        } else if ((unit & 0xFC00) == 0xDC00) {
            append_utf8(&text, 0x10000 + ((surrogate & 0x3FF) << 10 | (unit & 0x3FF)));
        } else {
            append_utf8(&text, unit);
        }
    }
    return text;
}

void append_lines(Text *text, const char *bytes, size_t length) {
    const char *end = bytes + length;
    for (const char *cr; bytes < end && (cr = memchr(bytes, '\r', (size_t)(end - bytes)));) {
        text_append_bytes(text, bytes, (size_t)(cr - bytes));
        text_append_char(text, '\n');
        bytes = cr + 1 + (cr + 1 < end && cr[1] == '\n');
    }
    text_append_bytes(text, bytes, (size_t)(end - bytes));
    if (text->length == 0 || text->bytes[text->length - 1] != '\n') {
        text_append_char(text, '\n');
    }
}

void append_opening(Text *text, const char *bytes, size_t length) {
    if (is_utf16(bytes, length)) {
        Text decoded = decode_utf16((const uint8_t *)bytes, length);
        append_lines(text, text_string(&decoded), decoded.length);
        text_free(&decoded);
    } else {
        size_t mark = starts_with(bytes, length, "\xEF\xBB\xBF") ? 3 : 0;
        append_lines(text, bytes + mark, length - mark);
    }
    if (starts_with(text->bytes, text->length, "#!")) {
        memset(text->bytes, ' ', strcspn(text->bytes, "\n"));
    }
}
