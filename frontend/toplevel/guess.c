#include "frontend/toplevel/guess.h"

static bool parses_to_the_end(Parser *parser) {
    jmp_buf escape, *outer = catch_out_of_memory(&escape);
    parser->reporter->escape = &escape;
    if (setjmp(escape) != 0) {
        catch_out_of_memory(outer);
        return false;
    }
    while (parse_phrase(parser).kind != PHRASE_END_OF_INPUT) {
        arena_free(parser->arena);
    }
    catch_out_of_memory(outer);
    return true;
}

static bool is_written_in(const Reporter *reporter, const Dialect *dialect) {
    Source source = *reporter->source;
    Reporter silent = {.source = &source, .max_nesting = reporter->max_nesting};
    Lexicon lexicon = {0};
    Arena arena = {0};
    lexicon_use_syntax(&lexicon, dialect->syntax);
    Parser parser = parser_create(&source, &lexicon, &silent, &arena);
    parser.is_script = source.is_file;
    bool parses = parses_to_the_end(&parser);
    parser_free(&parser);
    arena_free(&arena);
    lexicon_free(&lexicon);
    text_free(&silent.message);
    return parses;
}

void suggest_dialect(Reporter *reporter, const Dialect *current) {
    const char *opening = "\nThis may be another dialect of ML: try";
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        if (*dialect != current && is_written_in(reporter, *dialect)) {
            text_format(&reporter->message, "%s --dialect=%s", opening, (*dialect)->name);
            opening = " or";
        }
    }
}

void suggest_dialect_afterwards(Reporter *reporter, const Dialect *current) {
    if (!is_written_in(reporter, current)) {
        suggest_dialect(reporter, current);
    }
    if (reporter->message.length > 0) {
        system_print_message(reporter->system, reporter->message.bytes + strlen("\n"));
        text_truncate(&reporter->message, 0);
    }
}
