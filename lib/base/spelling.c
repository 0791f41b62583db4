#include "lib/base/spelling.h"

#include "lib/base/memory.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum { MAX_SPELLING = 64 };

// A slip is an insertion, a deletion, a change or a swap of neighbours. Case is ignored.
size_t spelling_distance(const char *first, const char *second, size_t limit) {
    size_t rows = strlen(first), columns = strlen(second);
    if (MAX(rows, columns) >= MAX_SPELLING || MAX(rows, columns) - MIN(rows, columns) > limit) {
        return limit + 1;
    }
    uint8_t cost[MAX_SPELLING][MAX_SPELLING];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            int best = (int)(i + j);
            if (i > 0 && j > 0) {
                bool differs = tolower((uint8_t)first[i - 1]) != tolower((uint8_t)second[j - 1]);
                best = MIN(cost[i - 1][j - 1] + differs, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            }
            if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1]) {
                best = MIN(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[rows][columns];
}
