#include "frontend/syntax/symbol.h"

#include "lib/base/memory.h"

#include <stdio.h>
#include <string.h>

enum { HIDDEN_MARK = ' ', MAX_HIDDEN_LENGTH = 64 };

Symbol *symbol_intern(SymbolTable *table, const char *text, size_t length) {
    TableEntry *entry = table_insert(&table->by_hash, hash_bytes(text, length) | 1);
    for (Symbol *symbol = entry->pointer; symbol != NULL; symbol = symbol->same_hash) {
        if (symbol->length == length && memcmp(symbol->text, text, length) == 0) {
            return symbol;
        }
    }
    Symbol *symbol = arena_allocate(&table->arena, sizeof(Symbol) + length + 1);
    symbol->same_hash = entry->pointer;
    symbol->length = (uint32_t)length;
    memcpy(symbol->text, text, length);
    entry->pointer = symbol;
    return symbol;
}

Symbol *symbol_named(SymbolTable *table, const char *text) {
    return symbol_intern(table, text, strlen(text));
}

Symbol *symbol_hidden(SymbolTable *table, const char *text) {
    char hidden[MAX_HIDDEN_LENGTH] = {HIDDEN_MARK};
    size_t length = strnlen(text, sizeof hidden - 1);
    memcpy(hidden + 1, text, length);
    return symbol_intern(table, hidden, length + 1);
}

bool symbol_is_hidden(const Symbol *symbol) {
    return symbol->text[0] == HIDDEN_MARK;
}

const char *symbol_spelling(const Symbol *symbol) {
    return symbol->text + symbol_is_hidden(symbol);
}

Symbol *symbol_qualified(SymbolTable *table, Symbol *qualifier, Symbol *member) {
    Text text = {0};
    text_append_bytes(&text, qualifier->text, qualifier->length);
    text_append_char(&text, '.');
    text_append_bytes(&text, member->text, member->length);
    Symbol *symbol = symbol_intern(table, text.bytes, text.length);
    text_free(&text);
    symbol->qualifier = qualifier;
    symbol->member = member;
    return symbol;
}

const Symbol *symbol_member(const Symbol *symbol) {
    return symbol->member != NULL ? symbol->member : symbol;
}

Symbol *symbol_of_number(SymbolTable *table, uint32_t number) {
    char digits[sizeof "4294967295"];
    return symbol_intern(table, digits, (size_t)snprintf(digits, sizeof digits, "%u", number));
}

void symbol_table_free(SymbolTable *table) {
    arena_free(&table->arena);
    table_free(&table->by_hash);
}
