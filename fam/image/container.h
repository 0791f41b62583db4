// The envelope of every `.fam` file, and the numbers and strings that its contents are made of.
#ifndef FAM_IMAGE_CONTAINER_H
#define FAM_IMAGE_CONTAINER_H

#include "fam/prims/queue.h"
#include "lib/base/arena.h"
#include "lib/base/text.h"

#include <stdbool.h>
#include <stdint.h>

enum { IMAGE_VERSION = 2 };

typedef enum { CONTENTS_PROGRAM = 1, CONTENTS_MODULE, CONTENTS_SAVED } Contents;

void put_byte(Text *out, uint8_t byte);
void put_number(Text *out, uint64_t number);
void put_signed(Text *out, int64_t number);
void put_bytes(Text *out, const void *bytes, size_t length);
void put_string(Text *out, const char *string);
void put_real(Text *out, double real);
// Appends what was written apart, and frees it.
void put_part(Text *out, Text *part);

// Starts a file in an empty Text.
void container_begin(Text *out, Contents contents);
// Sets the length and appends the checksum.
void container_end(Text *out);
// Ends the file, writes it atomically, and frees `out`.
bool container_write(Text *out, const char *path, Text *problem);
bool container_write_ended(Text *out, const char *path, Text *problem);

// The first fault is reported and empties the reader, after which everything reads as zero. So a
// decoder need only look at `failed` before it relies on what it has read.
typedef struct {
    const uint8_t *next, *end;
    bool failed;
    Text *problem;
} Reader;

Reader reader_of(const void *bytes, size_t length, Text *problem);
void reader_fail(Reader *reader, const char *format, ...) PRINTF_LIKE(2, 3);
// Has `decode` read the rest into `result`. Running out of memory is a fault, which leaves
// `result` fit to be destroyed. Ends as reader_finish does.
bool reader_decode(Reader *reader, void (*decode)(Reader *reader, void *result), void *result);
// Whether everything was read, without a fault.
bool reader_finish(Reader *reader);

uint8_t get_byte(Reader *reader);
uint64_t get_number(Reader *reader, uint64_t greatest);
int32_t get_signed(Reader *reader);
// The length of a sequence whose items take at least a byte each.
uint32_t get_count(Reader *reader);
// Gives zero, after a fault, if `count` is zero.
uint32_t get_index(Reader *reader, size_t count);
// The bytes where they lie.
const char *get_bytes(Reader *reader, size_t *length);
// These give a copy, with a NUL after it.
const char *get_copy(Reader *reader, Arena *arena, size_t *length);
const char *get_string(Reader *reader, Arena *arena);
double get_real(Reader *reader);

bool container_read(const char *path, Queue *file, Text *problem);
// Checks the envelope, and gives a reader of what is inside; a failed one if the file is refused.
Reader container_open(const void *bytes, size_t length, Contents *contents, Text *problem);

#endif
