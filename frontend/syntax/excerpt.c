#include "frontend/syntax/excerpt.h"

Excerpt *begin_excerpt(Parser *parser, ExcerptParser *parse) {
    Arena *lasting = &parser->lexicon->symbols.arena;
    Excerpt *excerpt = ARENA_NEW(lasting, Excerpt);
    *excerpt = (Excerpt){parser->lexer.source, parser_here(parser), .parse = parse,
                         .allowed = parser->lexer.allowed};
    const FixityChanges *changes = &parser->lexicon->changes;
    for (size_t i = parser->lexicon->standard_count; i < changes->count; i++) {
        Symbol *symbol = changes->items[i].symbol;
        VECTOR_PUSH_IN(lasting, &excerpt->fixities, (FixityChange){symbol, symbol->fixity});
    }
    return excerpt;
}

// A program's source is freed when it has been run, so its text is copied, in whole lines.
void end_excerpt(Parser *parser, Excerpt *excerpt) {
    Span *span = &excerpt->span;
    *span = parser_since(parser, *span);
    const Source *source = excerpt->source;
    if (source->is_library) {
        return;
    }
    enum { MAX_MARGIN = 200 };
    uint32_t start = span->start;
    while (start > 0 && source->text.bytes[start - 1] != '\n' && span->start - start < MAX_MARGIN) {
        start--;
    }
    Arena *lasting = &parser->lexicon->symbols.arena;
    size_t length = span->end - start;
    Source copy = {
        arena_string(lasting, source->name, strlen(source->name)),
        .text = {arena_string(lasting, source->text.bytes + start, length), .length = length},
        .is_built_in = source->is_built_in};
    excerpt->source = arena_copy(lasting, &copy, sizeof copy);
    *span = (Span){span->start - start, span->end - start, span->line, span->file};
}

void *parse_excerpt(const Excerpt *excerpt, Lexicon *lexicon, Reporter *reporter, Arena *arena) {
    size_t fixities = lexicon->changes.count, standard_count = lexicon->standard_count;
    bool is_strict = lexicon->is_strict;
    if (fixities > standard_count) {
        lexicon_standard_fixities(lexicon);
        lexicon->standard_count = lexicon->changes.count;
    }
    VECTOR_EACH(change, &excerpt->fixities) {
        lexicon_set_fixity(lexicon, change->symbol, change->fixity);
    }
    lexicon->is_strict = false;
    reporter->source = excerpt->source;
    jmp_buf *outer = catch_out_of_memory(NULL); // the lexicon would be left changed
    Parser parser = parser_create(excerpt->source, lexicon, reporter, arena);
    parser.lexer.prompt = PROMPT_NONE; // any warning has been given
    parser.lexer.allowed = excerpt->allowed;
    parser.phrase_start = excerpt->span;
    parser_rewind(&parser, excerpt->span);
    void *tree = excerpt->parse(&parser);
    parser_free(&parser);
    catch_out_of_memory(outer);
    lexicon_close_scope(lexicon, fixities);
    lexicon->standard_count = standard_count;
    lexicon->is_strict = is_strict;
    return tree;
}
