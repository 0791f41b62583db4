// How alike two words are, for suggesting the one that was meant.
#ifndef LIB_BASE_SPELLING_H
#define LIB_BASE_SPELLING_H

#include <stddef.h>

// How many single-character slips lie between the two; or more than `limit`.
size_t spelling_distance(const char *first, const char *second, size_t limit);

#endif
