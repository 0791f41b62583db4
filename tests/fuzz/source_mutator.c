// Changing bytes nearly always gives a syntax error. To reach the checker and the compiler too,
// some mutations put one word or bracketed group of the input in place of another.
#include "tests/fuzz/harness.h"

#include <ctype.h>

typedef struct {
    size_t start, length;
} Piece;

static bool is_in_word(uint8_t byte) {
    return isalnum(byte) || byte == '_' || byte == '\'';
}

static size_t end_of_group(const uint8_t *text, size_t length, size_t at) {
    int depth = 0;
    do {
        depth += (text[at] == '(' || text[at] == '[') - (text[at] == ')' || text[at] == ']');
    } while (++at < length && depth > 0);
    return at;
}

// The first word or group that reaches past `at`. It is empty if there is none.
static Piece piece_at(const uint8_t *text, size_t length, size_t at) {
    while (at < length && !is_in_word(text[at]) && text[at] != '(' && text[at] != '[') {
        at++;
    }
    if (at < length && !is_in_word(text[at])) {
        return (Piece){at, end_of_group(text, length, at) - at};
    }
    size_t end = at;
    while (end < length && is_in_word(text[end])) {
        end++;
    }
    while (at > 0 && is_in_word(text[at - 1])) {
        at--;
    }
    return (Piece){at, end - at};
}

size_t mutate(uint8_t *bytes, size_t length, size_t room, unsigned seed) {
    if (length == 0 || rand_r(&seed) % 2 == 0) {
        return mutate_bytes(bytes, length, room);
    }
    Piece old = piece_at(bytes, length, (size_t)rand_r(&seed) % length);
    Piece other = piece_at(bytes, length, (size_t)rand_r(&seed) % length);
    Text text = {0};
    const char *input = (const char *)bytes;
    text_append_bytes(&text, input, old.start);
    text_append_bytes(&text, input + other.start, other.length);
    text_append_bytes(&text, input + old.start + old.length, length - old.start - old.length);
    return deliver_mutant(&text, bytes, length, room);
}
