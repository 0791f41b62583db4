// Sets of small numbers, in an arena. Sets that meet in one operation have the same capacity.
#ifndef LIB_BASE_BITSET_H
#define LIB_BASE_BITSET_H

#include "lib/base/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t *words;
    size_t word_count;
} Bitset;

// Loops with `member` over the members, in order.
#define BITSET_EACH(member, set) \
    for (int member = bitset_next(set, 0); (member) >= 0; (member) = bitset_next(set, (member) + 1))

static inline size_t bitset_words(size_t capacity) {
    return capacity / 64 + 1;
}

static inline Bitset bitset_create(Arena *arena, size_t capacity) {
    size_t word_count = bitset_words(capacity);
    return (Bitset){ARENA_ARRAY(arena, uint64_t, word_count), word_count};
}

static inline Bitset bitset_copy(Arena *arena, Bitset set) {
    return (Bitset){arena_copy(arena, set.words, set.word_count * sizeof(uint64_t)),
                    set.word_count};
}

static inline bool bitset_has(Bitset set, size_t number) {
    return set.words[number / 64] >> number % 64 & 1;
}

static inline void bitset_add(Bitset set, size_t number) {
    set.words[number / 64] |= UINT64_C(1) << number % 64;
}

static inline void bitset_remove(Bitset set, size_t number) {
    set.words[number / 64] &= ~(UINT64_C(1) << number % 64);
}

static inline void bitset_clear(Bitset set) {
    for (size_t i = 0; i < set.word_count; i++) {
        set.words[i] = 0;
    }
}

// Returns whether the set grew.
static inline bool bitset_add_all(Bitset set, Bitset others) {
    uint64_t added = 0;
    for (size_t i = 0; i < set.word_count; i++) {
        added |= others.words[i] & ~set.words[i];
        set.words[i] |= others.words[i];
    }
    return added != 0;
}

// The least member that is `from` or more, or -1.
static inline int bitset_next(Bitset set, int from) {
    uint64_t mask = ~UINT64_C(0) << from % 64;
    for (size_t i = (size_t)from / 64; i < set.word_count; i++, mask = ~UINT64_C(0)) {
        if (set.words[i] & mask) {
            return (int)i * 64 + __builtin_ctzll(set.words[i] & mask);
        }
    }
    return -1;
}

#endif
