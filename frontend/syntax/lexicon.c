// Reserved words and scoped fixities.
#include "frontend/syntax/parser.h"

void lexicon_set_fixity(Lexicon *lexicon, Symbol *symbol, Fixity fixity) {
    VECTOR_PUSH(&lexicon->changes, (FixityChange){symbol, symbol->fixity});
    symbol->fixity = fixity;
}

// Exchanges the symbol's fixity with the recorded one, so doing it twice changes nothing.
static void swap_fixity(FixityChange *change) {
    Fixity current = change->symbol->fixity;
    change->symbol->fixity = change->fixity;
    change->fixity = current;
}

void lexicon_undo(Lexicon *lexicon, size_t start, size_t end) {
    size_t count = lexicon->changes.count;
    for (size_t i = count; i > start; i--) {
        swap_fixity(&lexicon->changes.items[i - 1]);
    }
    lexicon->changes.count = start;
    for (size_t i = end; i < count; i++) {
        FixityChange kept = lexicon->changes.items[i];
        lexicon_set_fixity(lexicon, kept.symbol, kept.fixity);
    }
}

void lexicon_close_scope(Lexicon *lexicon, size_t start) {
    lexicon_undo(lexicon, start, lexicon->changes.count);
}

void lexicon_standard_fixities(Lexicon *lexicon) {
    for (size_t i = lexicon->changes.count; i > 0; i--) {
        lexicon_set_fixity(lexicon, lexicon->changes.items[i - 1].symbol, (Fixity){0});
    }
    for (const OperatorGroup *group = lexicon->syntax->operators; group->names; group++) {
        for (const char *name = group->names; *name != '\0'; name += strspn(name, " ")) {
            size_t length = strcspn(name, " ");
            lexicon_set_fixity(lexicon, symbol_intern(&lexicon->symbols, name, length),
                               group->fixity);
            name += length;
        }
    }
}

void lexicon_use_syntax(Lexicon *lexicon, const Syntax *syntax) {
    if (lexicon->syntax == syntax) {
        return;
    }
    if (lexicon->syntax != NULL) {
        reserve_words(&lexicon->syntax->lexer, &lexicon->symbols, false);
    }
    lexicon->syntax = syntax;
    reserve_words(&syntax->lexer, &lexicon->symbols, true);
    lexicon_close_scope(lexicon, 0);
    lexicon_standard_fixities(lexicon);
    lexicon->standard_count = lexicon->changes.count;
}

void lexicon_free(Lexicon *lexicon) {
    symbol_table_free(&lexicon->symbols);
    VECTOR_FREE(&lexicon->changes);
}
