#include "fam/image/container.h"

#include "fam/prims/files.h"
#include "lib/base/table.h"

#include <limits.h>
#include <string.h>

static const char magic[] = {0x7F, 'F', 'A', 'M'};

enum {
    VERSION_OFFSET = 4,
    CONTENTS_OFFSET = 6,
    LENGTH_OFFSET = 8,
    HEADER_SIZE = 16,
    CHECKSUM_SIZE = 8,

    DIGIT_BITS = 7,
    MORE_DIGITS = 1 << DIGIT_BITS,
};

static void store_fixed(char *bytes, uint64_t number, size_t size) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (char)(number >> CHAR_BIT * i);
    }
}

static uint64_t load_fixed(const uint8_t *bytes, size_t size) {
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number |= (uint64_t)bytes[i] << CHAR_BIT * i;
    }
    return number;
}

static void put_fixed(Text *out, uint64_t number, size_t size) {
    char bytes[sizeof number];
    store_fixed(bytes, number, size);
    text_append_bytes(out, bytes, size);
}

void put_byte(Text *out, uint8_t byte) {
    text_append_char(out, (char)byte);
}

void put_number(Text *out, uint64_t number) {
    for (; number >= MORE_DIGITS; number >>= DIGIT_BITS) {
        put_byte(out, (uint8_t)(number | MORE_DIGITS));
    }
    put_byte(out, (uint8_t)number);
}

void put_signed(Text *out, int64_t number) {
    put_number(out, number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1);
}

void put_bytes(Text *out, const void *bytes, size_t length) {
    put_number(out, length);
    text_append_bytes(out, bytes, length);
}

void put_string(Text *out, const char *string) {
    put_bytes(out, string, string != NULL ? strlen(string) : 0);
}

void put_real(Text *out, double real) {
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    put_fixed(out, bits, sizeof bits);
}

void put_part(Text *out, Text *part) {
    text_append_bytes(out, part->bytes, part->length);
    text_free(part);
}

void container_begin(Text *out, Contents contents) {
    text_append_bytes(out, magic, sizeof magic);
    put_fixed(out, IMAGE_VERSION, sizeof(uint16_t));
    put_fixed(out, contents, sizeof(uint16_t));
    put_fixed(out, 0, sizeof(uint64_t));
}

void container_end(Text *out) {
    store_fixed(out->bytes + LENGTH_OFFSET, out->length + CHECKSUM_SIZE, sizeof(uint64_t));
    put_fixed(out, hash_bytes(out->bytes, out->length), CHECKSUM_SIZE);
}

static bool succeeded(int error, Text *problem) {
    if (error != 0) {
        text_append(problem, strerror(error));
    }
    return error == 0;
}

bool container_write(Text *out, const char *path, Text *problem) {
    container_end(out);
    return container_write_ended(out, path, problem);
}

bool container_write_ended(Text *out, const char *path, Text *problem) {
    int error = replace_file(path, out->bytes, out->length, ANY_SIGNAL);
    text_free(out);
    return succeeded(error, problem);
}

bool container_read(const char *path, Queue *file, Text *problem) {
    return succeeded(read_whole_file(path, file, ANY_SIGNAL), problem);
}

Reader reader_of(const void *bytes, size_t length, Text *problem) {
    return (Reader){bytes, (const uint8_t *)bytes + length, false, problem};
}

void reader_fail(Reader *reader, const char *format, ...) {
    if (!reader->failed) {
        va_list arguments;
        va_start(arguments, format);
        text_format_list(reader->problem, format, arguments);
        va_end(arguments);
    }
    reader->failed = true;
    reader->next = reader->end;
}

static size_t remaining(const Reader *reader) {
    return (size_t)(reader->end - reader->next);
}

bool reader_finish(Reader *reader) {
    if (remaining(reader) > 0) {
        reader_fail(reader, "the image is malformed: bytes are left over");
    }
    return !reader->failed;
}

typedef struct {
    Reader *reader;
    void (*decode)(Reader *reader, void *result);
    void *result;
} Decoding;

static void run_decoder(void *context) {
    const Decoding *decoding = context;
    decoding->decode(decoding->reader, decoding->result);
}

bool reader_decode(Reader *reader, void (*decode)(Reader *reader, void *result), void *result) {
    if (!attempt(run_decoder, &(Decoding){reader, decode, result})) {
        reader_fail(reader, "there is not enough memory to read the image");
    }
    return reader_finish(reader);
}

// NULL after a fault.
static const uint8_t *take(Reader *reader, size_t length) {
    if (length > remaining(reader)) {
        reader_fail(reader, "the image is malformed: a part runs past its end");
        return NULL;
    }
    reader->next += length;
    return reader->next - length;
}

uint8_t get_byte(Reader *reader) {
    const uint8_t *byte = take(reader, 1);
    return byte != NULL ? *byte : 0;
}

uint64_t get_number(Reader *reader, uint64_t greatest) {
    uint64_t number = 0;
    uint8_t byte = MORE_DIGITS;
    for (int shift = 0; byte >= MORE_DIGITS && shift + DIGIT_BITS < 64; shift += DIGIT_BITS) {
        byte = get_byte(reader);
        number |= (uint64_t)(byte % MORE_DIGITS) << shift;
    }
    if (byte >= MORE_DIGITS || number > greatest) {
        reader_fail(reader, "the image is malformed: a number is out of range");
    }
    return reader->failed ? 0 : number;
}

int32_t get_signed(Reader *reader) {
    uint32_t number = (uint32_t)get_number(reader, UINT32_MAX);
    return (int32_t)(number & 1 ? ~(number >> 1) : number >> 1);
}

uint32_t get_count(Reader *reader) {
    return (uint32_t)get_number(reader, MIN(remaining(reader), INT32_MAX));
}

uint32_t get_index(Reader *reader, size_t count) {
    uint32_t index = (uint32_t)get_number(reader, UINT32_MAX);
    if (index >= count) {
        reader_fail(reader, "the image is malformed: an index is out of range");
    }
    return reader->failed ? 0 : index;
}

const char *get_bytes(Reader *reader, size_t *length) {
    *length = get_count(reader);
    const uint8_t *bytes = take(reader, *length);
    *length = bytes != NULL ? *length : 0;
    return bytes != NULL ? (const char *)bytes : "";
}

const char *get_copy(Reader *reader, Arena *arena, size_t *length) {
    const char *bytes = get_bytes(reader, length);
    return arena_string(arena, bytes, *length);
}

const char *get_string(Reader *reader, Arena *arena) {
    size_t length;
    return get_copy(reader, arena, &length);
}

double get_real(Reader *reader) {
    const uint8_t *bytes = take(reader, sizeof(double));
    uint64_t bits = bytes != NULL ? load_fixed(bytes, sizeof bits) : 0;
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

// The version comes before the checksum, since a later one may have another envelope.
static void check_envelope(Reader *reader, const uint8_t *file, size_t length) {
    if (length == 0 || memcmp(file, magic, MIN(length, sizeof magic)) != 0) {
        reader_fail(reader, length == 0 ? "the file is empty" : "not a FAM image");
        return;
    }
    if (length < HEADER_SIZE + CHECKSUM_SIZE) {
        reader_fail(reader, "the image is truncated");
        return;
    }
    unsigned version = (unsigned)load_fixed(file + VERSION_OFFSET, sizeof(uint16_t));
    uint64_t expected = load_fixed(file + LENGTH_OFFSET, sizeof expected);
    size_t covered = length - CHECKSUM_SIZE;
    if (version > IMAGE_VERSION) {
        reader_fail(reader, "the image is from a newer version (format %u; this one reads %d)",
                    version, IMAGE_VERSION);
    } else if (expected > length) {
        reader_fail(reader, "the image is truncated: it has %zu of its %ju bytes", length,
                    (uintmax_t)expected);
    } else if (expected < length) {
        reader_fail(reader, "the image is damaged: it is longer than its header says");
    } else if (version == 0 ||
               load_fixed(file + covered, CHECKSUM_SIZE) != hash_bytes(file, covered)) {
        reader_fail(reader, "the image is damaged: its checksum is wrong");
    }
}

Reader container_open(const void *bytes, size_t length, Contents *contents, Text *problem) {
    const uint8_t *file = length > 0 ? bytes : (const void *)"";
    Reader reader = reader_of(file, 0, problem);
    *contents = 0;
    check_envelope(&reader, file, length);
    if (reader.failed) {
        return reader;
    }
    reader = reader_of(file + HEADER_SIZE, length - HEADER_SIZE - CHECKSUM_SIZE, problem);
    *contents = (Contents)load_fixed(file + CONTENTS_OFFSET, sizeof(uint16_t));
    if (*contents < CONTENTS_PROGRAM || *contents > CONTENTS_SAVED) {
        reader_fail(&reader, "the image holds contents of an unknown kind");
    }
    return reader;
}
