#include "frontend/syntax/source.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { MAX_SOURCE_SIZE = 1 << 30, READ_SIZE = 1 << 16 };

// Some dialects would take all of such a file for one comment.
static const char RICH_TEXT[] = "{\\rtf1";

Source source_of_text(const char *name, const char *text, size_t length) {
    Source source = {.name = name};
    append_opening(&source.text, text, length, &source.recoded);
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
    } else if (strncmp(source->text.bytes, RICH_TEXT, strlen(RICH_TEXT)) == 0) {
        reason = "it is rich text from a word processor; save it as plain text";
    } else if (error == 0) {
        return true;
    }
    text_append(problem, reason);
    source_free(source);
    return false;
}

void source_free(Source *source) {
    text_free(&source->text);
    VECTOR_FREE(&source->recoded);
}

const char *source_folder(const Source *source, Arena *arena) {
    const char *slash = source->is_file ? strrchr(source->name, '/') : NULL;
    return slash ? arena_string(arena, source->name, (size_t)(slash - source->name) + 1) : NULL;
}

const char *source_locate(const Source *source, const char *name, Arena *arena) {
    const char *folder = name[0] != '/' ? source_folder(source, arena) : NULL;
    const char *beside = folder != NULL ? arena_format(arena, "%s%s", folder, name) : NULL;
    return beside != NULL && access(beside, F_OK) == 0 ? beside : name;
}

bool source_was_recoded(const Source *source, uint32_t start, uint32_t end) {
    size_t low = 0, high = source->recoded.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (source->recoded.items[middle] < start) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < source->recoded.count && source->recoded.items[low] < end;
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
        append_opening(&source->text, text_string(&lines), lines.length, &source->recoded);
    } else if (result == READ_LINE) {
        append_lines(&source->text, text_string(&lines), lines.length, &source->recoded);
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
