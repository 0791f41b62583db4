#include "lib/base/table.h"

#include "lib/base/memory.h"
#include "lib/base/quota.h"

#include <stdlib.h>

// The key's entry, or the free one where it belongs.
static TableEntry *probe(const Table *table, uint64_t key) {
    size_t index = (size_t)((key * 0x9E3779B97F4A7C15U) >> 32);
    for (;; index++) {
        TableEntry *entry = &table->entries[index & (table->capacity - 1)];
        if (entry->key == key || entry->key == 0) {
            return entry;
        }
    }
}

// When memory is short, a table is better crowded than unable to take another key.
static void grow(Table *table) {
    Table old = *table;
    size_t capacity = MAX(2 * old.capacity, 16);
    TableEntry *entries = NULL;
    if (8 * old.count >= 7 * old.capacity) {
        entries = NEW_ARRAY(TableEntry, capacity);
    } else if (quota_allows(capacity * sizeof(TableEntry))) {
        entries = calloc(capacity, sizeof(TableEntry));
    }
    if (entries == NULL) {
        return;
    }
    table->entries = entries;
    table->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].key != 0) {
            *probe(table, old.entries[i].key) = old.entries[i];
        }
    }
    free(old.entries);
}

TableEntry *table_find(const Table *table, uint64_t key) {
    if (table->count == 0) {
        return NULL;
    }
    TableEntry *entry = probe(table, key);
    return entry->key != 0 ? entry : NULL;
}

TableEntry *table_insert(Table *table, uint64_t key) {
    if (2 * table->count >= table->capacity) {
        grow(table);
    }
    TableEntry *entry = probe(table, key);
    if (entry->key == 0) {
        entry->key = key;
        table->count++;
    }
    return entry;
}

void table_free(Table *table) {
    free(table->entries);
    *table = (Table){0};
}

// 64-bit FNV-1a.
uint64_t hash_bytes(const void *bytes, size_t length) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3U;
    }
    return hash;
}
