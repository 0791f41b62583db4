#include "lib/base/encoding.h"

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

static bool is_utf8(const char *bytes, size_t length) {
    for (size_t i = 0, size; i < length; i += size) {
        size =
            (uint8_t)bytes[i] <= INT8_MAX ? 1 : utf8_decode(bytes + i, length - i, &(uint32_t){0});
        if (size == 0) {
            return false;
        }
    }
    return true;
}

// What Windows saves as Latin-1 has further characters in place of the high control codes.
static uint32_t latin_1_code(uint8_t byte) {
    static const uint16_t from_0x80[] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178,
    };
    size_t index = byte - 0x80U;
    return index < COUNT_OF(from_0x80) ? from_0x80[index] : byte;
}

// Each line is judged by itself, so a pipe is read as a file is, and one stray byte spoils no more.
static void append_line(Text *text, const char *bytes, size_t length, Recoded *recoded) {
    if (is_utf8(bytes, length)) {
        text_append_bytes(text, bytes, length);
    } else {
        for (size_t i = 0; i < length; i++) {
            if (recoded != NULL && (uint8_t)bytes[i] > INT8_MAX) {
                VECTOR_PUSH(recoded, (uint32_t)text->length);
            }
            append_utf8(text, latin_1_code((uint8_t)bytes[i]));
        }
    }
    text_append_char(text, '\n');
}

void append_lines(Text *text, const char *bytes, size_t length, Recoded *recoded) {
    size_t start = 0;
    do {
        size_t end = start;
        while (end < length && bytes[end] != '\n' && bytes[end] != '\r') {
            end++;
        }
        append_line(text, bytes + start, end - start, recoded);
        start = end + (starts_with(bytes + end, length - end, "\r\n") ? 2 : 1);
    } while (start < length);
}

void append_opening(Text *text, const char *bytes, size_t length, Recoded *recoded) {
    if (is_utf16(bytes, length)) {
        Text decoded = decode_utf16((const uint8_t *)bytes, length);
        append_lines(text, text_string(&decoded), decoded.length, recoded);
        text_free(&decoded);
    } else {
        size_t mark = starts_with(bytes, length, "\xEF\xBB\xBF") ? 3 : 0;
        append_lines(text, bytes + mark, length - mark, recoded);
    }
    if (starts_with(text->bytes, text->length, "#!")) {
        memset(text->bytes, ' ', strcspn(text->bytes, "\n"));
    }
}
