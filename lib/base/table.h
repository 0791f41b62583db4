// A hash table from nonzero integers (or pointers) to integers (or pointers), with open
// addressing. A zeroed Table is empty.
#ifndef LIB_BASE_TABLE_H
#define LIB_BASE_TABLE_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t key; // zero in a free entry
    union {
        uint64_t number;
        void *pointer;
    };
} TableEntry;

typedef struct {
    TableEntry *entries;
    size_t count;
    size_t capacity;
} Table;

// The key's entry, or NULL. Entries move when the table grows.
TableEntry *table_find(const Table *table, uint64_t key);
// The key's entry, added with a zero value if it was missing.
TableEntry *table_insert(Table *table, uint64_t key);
void table_free(Table *table);

uint64_t hash_bytes(const void *bytes, size_t length);

#endif
