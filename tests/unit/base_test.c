// The containers of lib/base, across the points where they grow.
#include "lib/base/table.h"
#include "lib/base/text.h"
#include "lib/base/vector.h"
#include "tests/unit/check.h"

enum { MANY = 10000 };

static void test_vector_keeps_items_as_it_grows(void) {
    VECTOR(int) numbers = {0};
    for (int i = 0; i < MANY; i++) {
        VECTOR_PUSH(&numbers, i);
    }
    int expected = 0;
    VECTOR_EACH(number, &numbers) {
        CHECK_EQUAL(*number, expected++);
    }
    CHECK_EQUAL(expected, MANY);
    VECTOR_FREE(&numbers);
}

static void test_table_finds_only_inserted_keys(void) {
    Table table = {0};
    CHECK(table_find(&table, 1) == NULL);
    for (uint64_t i = 1; i <= MANY; i++) {
        table_insert(&table, i << 32)->number = i;
    }
    for (uint64_t i = 1; i <= MANY; i++) {
        const TableEntry *entry = table_find(&table, i << 32);
        CHECK(entry != NULL && entry->number == i);
        CHECK(table_find(&table, i) == NULL);
    }
    table_free(&table);
}

static void test_text_stays_terminated(void) {
    Text text = {0};
    CHECK_STRING(text_string(&text), "");
    text_format(&text, "%d%*s", 42, MANY, "");
    CHECK_EQUAL(text.length, MANY + 2);
    text_truncate(&text, 2);
    text_append_char(&text, '!');
    CHECK_STRING(text_string(&text), "42!");
    text_free(&text);
}

static void test_arena_gives_aligned_zeroed_memory(void) {
    Arena arena = {0};
    for (size_t size = 1; size < 1000000; size = size * 3 + 1) {
        unsigned char *bytes = arena_allocate(&arena, size);
        CHECK_EQUAL((uintptr_t)bytes % _Alignof(double), 0);
        CHECK(bytes[0] == 0 && bytes[size - 1] == 0);
        memset(bytes, 0xff, size);
    }
    arena_free(&arena);
}

int main(void) {
    test_vector_keeps_items_as_it_grows();
    test_table_finds_only_inserted_keys();
    test_text_stays_terminated();
    test_arena_gives_aligned_zeroed_memory();
    return check_status();
}
