#include "frontend/syntax/source.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { MAX_SOURCE_SIZE = 1 << 30, READ_SIZE = 1 << 16 };

static bool starts_with(const char *bytes, size_t length, const char *prefix) {
    return length >= strlen(prefix) && memcmp(bytes, prefix, strlen(prefix)) == 0;
}

static bool is_utf16(const char *bytes, size_t length) {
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

static void append_lines(Text *text, const char *bytes, size_t length) {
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

// Takes the first bytes of a source, which say how it is encoded.
static void append_opening(Text *text, const char *bytes, size_t length) {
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

Source source_of_text(const char *name, const char *text, size_t length) {
    Source source = {.name = name};
    append_opening(&source.text, text, length);
    return source;
}

Source source_of_reader(const char *name, LineReader *reader) {
    return (Source){.name = name, .reader = reader};
}

// Returns an errno. Stops early at a binary file, which may be endless.
static int read_descriptor(int descriptor, Text *raw) {
    char buffer[READ_SIZE];
    for (;;) {
        ssize_t count = read(descriptor, buffer, sizeof buffer);
        if (count <= 0) {
            return count == 0 ? 0 : errno;
        }
        text_append_bytes(raw, buffer, (size_t)count);
        if (raw->length > MAX_SOURCE_SIZE) {
            return EFBIG;
        }
        if (memchr(buffer, 0, (size_t)count) && !is_utf16(raw->bytes, raw->length)) {
            return 0;
        }
    }
}

static const char *describe_binary(const Text *text, const char *path) {
    const char *extension = strrchr(path, '.');
    if (extension != NULL && strcmp(extension, ".fam") == 0) {
        return "it is a binary file, not source text; run a compiled image with famrun";
    }
    if (text->length > 3 && text->bytes[0] && !text->bytes[1] && text->bytes[2] &&
        !text->bytes[3]) {
        return "it is a binary file, or UTF-16 with no byte-order mark; save it as UTF-8";
    }
    return "it is a binary file, not source text";
}

bool source_read_file(Source *source, const char *path, Text *problem) {
    Text raw = {0};
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    int error = descriptor < 0 ? errno : read_descriptor(descriptor, &raw);
    if (descriptor >= 0) {
        close(descriptor);
    }
    const char *reason = error == EISDIR ? "it is a directory, not a file" : strerror(error);
    *source = source_of_text(path, text_string(&raw), error ? 0 : raw.length);
    source->is_file = true;
    text_free(&raw);
    if (memchr(source->text.bytes, 0, source->text.length)) {
        reason = describe_binary(&source->text, path);
    } else if (error == 0) {
        return true;
    }
    text_append(problem, reason);
    source_free(source);
    return false;
}

void source_free(Source *source) {
    text_free(&source->text);
}

bool source_extend(Source *source, Prompt prompt) {
    if (source->reader == NULL || source->interrupted) {
        return false;
    }
    Text lines = {0};
    size_t start = source->text.length;
    ReadResult result = source->reader->read(source->reader, prompt, &lines);
    if (result == READ_LINE && start == 0) {
        // A line feed byte need not end a line of UTF-16, so that is decoded whole.
        while (is_utf16(text_string(&lines), lines.length) &&
               source->reader->read(source->reader, PROMPT_NONE, &lines) == READ_LINE) {
        }
        append_opening(&source->text, text_string(&lines), lines.length);
    } else if (result == READ_LINE) {
        append_lines(&source->text, text_string(&lines), lines.length);
    } else if (result == READ_INTERRUPTED) {
        source->interrupted = true;
    } else if (prompt != PROMPT_NONE) {
        source->reader = NULL;
    }
    text_free(&lines);
    if (result == READ_LINE && memchr(source->text.bytes + start, 0, source->text.length - start)) {
        source->refusal = describe_binary(&source->text, source->name);
        source->reader = NULL;
        text_truncate(&source->text, start);
    }
    return source->text.length > start;
}
