// The fuzz target for source text: the lexer, parser, checker and compiler of the dialect that
// FUZZ_TARGET names. All that the compiler emits must pass the verifier.
#include "tests/fuzz/harness.h"

// An input's length chooses whether it gets each of the costlier or rarer treatments.
enum { LISTING_PERIOD = 8, PLAIN_PERIOD = 5, GUESSING_PERIOD = 7 };

bool really_verify(const Unit *unit, Text *problem) ORIGINAL_OF(verify_unit);
bool must_verify(const Unit *unit, Text *problem) REPLACEMENT_OF(verify_unit);
bool must_verify(const Unit *unit, Text *problem) {
    if (!really_verify(unit, problem)) {
        panic("the compiler emitted invalid code: %s", text_string(problem));
    }
    return true;
}

// Skips a phrase as the top level would, good or bad. False at the end of the text.
static bool skip_phrase(Session *session, Parser *parser) {
    jmp_buf escape;
    session->reporter.escape = &escape;
    session->reporter.source = parser->lexer.source;
    const size_t fixities = session->lexicon.changes.count;
    if (setjmp(escape) != 0) {
        report_error(&session->reporter);
        parser_recover(parser);
        lexicon_close_scope(&session->lexicon, fixities);
        return true;
    }
    return parse_phrase(parser).kind != PHRASE_END_OF_INPUT;
}

// A script stops at its first error, and the top level does not.
static void compile_each_phrase(Session *session, const char *text, size_t length) {
    Source source = source_of_text("input", text, length);
    Parser parser = parser_create(&source, &session->lexicon, &session->reporter, &session->arena);
    VECTOR(uint32_t) ends = {0};
    size_t fixities = session->lexicon.changes.count;
    while (skip_phrase(session, &parser)) {
        VECTOR_PUSH(&ends, parser.lexer.position);
    }
    lexicon_close_scope(&session->lexicon, fixities);
    parser_free(&parser);
    arena_free(&session->arena);
    uint32_t start = 0;
    VECTOR_EACH(end, &ends) {
        compile_text(session, text_string(&source.text) + start, *end - start);
        start = *end;
    }
    VECTOR_FREE(&ends);
    source_free(&source);
}

int fuzz(const uint8_t *bytes, size_t length) {
    const char *name = getenv("FUZZ_TARGET");
    const Dialect *dialect = dialect_named(name != NULL ? name : "");
    if (dialect == NULL) {
        panic("FUZZ_TARGET must name a dialect");
    }
    Session *session = borrow_session(dialect);
    session->options.optimise = length % PLAIN_PERIOD != 0;
    session->has_failed = length % GUESSING_PERIOD != 0; // only a first error tries other dialects
    session->options.dumps =
        length % LISTING_PERIOD == 0 ? DUMP_AST | DUMP_TYPES | DUMP_MATCH | DUMP_FAM : 0;
    bool compiled = compile_text(session, (const char *)bytes, length);
    return_session(session);
    if (!compiled) {
        session = borrow_session(dialect);
        compile_each_phrase(session, (const char *)bytes, length);
        return_session(session);
    }
    return 0;
}
