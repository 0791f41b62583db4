// The mark table: a bit for every word of the arena, in lines of 64.
//
// A major collection sets the bits of all the words that are alive. An object's new address is then
// its line's destination plus a word for each bit before its own, so objects need no room for a
// forwarding address, and one pass can both move them and update their fields. (This is the
// Compressor of Kermany and Petrank.) The table takes 3/64 of the memory that it describes.
//
// Between collections it is clear, and is lent to the write barrier: see gc/remembered.c.
#ifndef GC_MARKS_H
#define GC_MARKS_H

#include "gc/value.h"

enum { LINE_WORDS = 64, LINE_SIZE = LINE_WORDS * WORD_SIZE };

typedef struct __attribute__((packed, aligned(4))) Line {
    uint64_t bits;
    union {
        Address destination; // of its first marked word, once marking is over
        // Until then, a line may wait on a list. Those need no memory but this, so cannot overflow.
        struct {
            uint32_t next : 24; // a line's number; zero at the end
            uint32_t is_listed : 1;
            uint32_t first_word : 6; // the first that has work waiting
        };
    };
} Line;

static inline Line *line_at(Line *lines, Address address) {
    return &lines[address / LINE_SIZE];
}

static inline unsigned word_in_line(Address address) {
    return address / WORD_SIZE % LINE_WORDS;
}

static inline bool is_marked(Line *lines, Address address) {
    return line_at(lines, address)->bits >> word_in_line(address) & 1;
}

static inline void mark_words(Line *lines, Address address, size_t count) {
    Line *line = line_at(lines, address);
    unsigned first = word_in_line(address);
    for (; __builtin_expect(first + count >= LINE_WORDS, 0); first = 0) {
        (line++)->bits |= UINT64_MAX << first;
        count -= LINE_WORDS - first;
    }
    line->bits |= ((UINT64_C(1) << count) - 1) << first;
}

// Plain x86-64 has no instruction for this, and the compiler's own version is a call.
static inline uint32_t count_bits(uint64_t bits) {
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return (uint32_t)(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

// The first word from `from` on that is marked, or is not; or `end`, if none is before that.
static inline Address find_word(Line *lines, Address from, Address end, bool marked) {
    for (; from < end; from += LINE_SIZE - from % LINE_SIZE) {
        uint64_t bits = line_at(lines, from)->bits;
        uint64_t wanted = (marked ? bits : ~bits) >> word_in_line(from);
        if (wanted != 0) {
            from += (Address)__builtin_ctzll(wanted) * WORD_SIZE;
            break;
        }
    }
    return from < end ? from : end;
}

// Puts a word's line on the list whose first line is `*list`, unless it is there already.
static inline void list_word(Line *lines, uint32_t *list, Address address) {
    Line *line = line_at(lines, address);
    if (!line->is_listed) {
        line->is_listed = true;
        line->next = *list;
        line->first_word = word_in_line(address);
        *list = address / LINE_SIZE;
    } else if (word_in_line(address) < line->first_word) {
        line->first_word = word_in_line(address);
    }
}

// Takes the first line off a list, and gives the first word that it was listed for.
static inline Address unlist_line(Line *lines, uint32_t *list) {
    Line *line = &lines[*list];
    Address address = *list * LINE_SIZE + line->first_word * WORD_SIZE;
    *list = line->next;
    line->destination = 0;
    return address;
}

static inline Address line_end(Address address) {
    return address - address % LINE_SIZE + LINE_SIZE;
}

#endif
