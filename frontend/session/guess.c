#include "frontend/session/guess.h"

#include "frontend/session/stages.h"

// A silent reading of the source in some dialect, which runs nothing and touches no file.
typedef struct {
    Importer importer; // first, so that its hook can find the rest
    Session *session;
    Source source;
    Parser parser;
    uint32_t checked_to; // later phrases are only parsed
    bool has_met_import;
} Trial;

static const ModuleInterface *give_up_checking(Importer *importer, Name name) {
    Trial *trial = (Trial *)importer;
    trial->has_met_import = true;
    fail_at(&trial->session->reporter, name.span, "%s", "");
}

// False if what comes after the phrase cannot be checked.
static bool check_or_stop(Trial *trial, const Phrase *phrase) {
    Session *session = trial->session;
    if (phrase->kind != PHRASE_EXPRESSION && phrase->kind != PHRASE_DECLARATION) {
        return phrase->kind == PHRASE_EMPTY;
    }
    check_phrase(&session->checker, &session->arena, session_declaration(session, phrase),
                 phrase->span);
    return true;
}

static void read_phrases(Trial *trial) {
    for (Phrase phrase; (phrase = parse_phrase(&trial->parser)).kind != PHRASE_END_OF_INPUT;) {
        if (phrase.span.start < trial->checked_to && !check_or_stop(trial, &phrase)) {
            trial->checked_to = 0;
        }
        arena_free(&trial->session->arena);
    }
}

static bool reads_to_the_end(Trial *trial) {
    jmp_buf escape, *outer = catch_out_of_memory(&escape);
    trial->session->reporter.escape = &escape;
    if (setjmp(escape) != 0) {
        if (!trial->has_met_import) {
            catch_out_of_memory(outer);
            return false;
        }
        trial->has_met_import = false;
        trial->checked_to = 0;
    }
    read_phrases(trial);
    catch_out_of_memory(outer);
    return true;
}

static bool is_written_in(const Session *asker, const Dialect *dialect, uint32_t checked_to) {
    SessionOptions options = {
        .dialect = dialect, .mode = SESSION_COMPILE, .max_nesting = asker->options.max_nesting};
    Trial trial = {.importer.find = give_up_checking,
                   .session = session_create(asker->machine, &options),
                   .source = *asker->reporter.source,
                   .checked_to = checked_to};
    Session *session = trial.session;
    if (session == NULL) {
        return false;
    }
    session->reporter.system = NULL;
    session->reporter.source = &trial.source;
    session->checker.importer = &trial.importer;
    trial.parser =
        parser_create(&trial.source, &session->lexicon, &session->reporter, &session->arena);
    trial.parser.is_script = trial.source.is_file;
    bool is_read = reads_to_the_end(&trial);
    parser_free(&trial.parser);
    session_destroy(session);
    return is_read;
}

bool turns_out_default(Session *session) {
    const Source *innermost = session->reporter.source;
    bool is_default =
        session->options.may_be_default && innermost == VECTOR_LAST(&session->sources);
    VECTOR_EACH(source, &session->sources) {
        session->reporter.source = *source;
        uint32_t checked_to = *source == innermost ? session->reporter.span.start + 1 : UINT32_MAX;
        is_default = is_default && is_written_in(session, dialects[0], checked_to);
    }
    session->reporter.source = innermost;
    session->options.may_be_default = false;
    if (is_default) {
        text_truncate(&session->reporter.message, 0);
    }
    return session->is_default_after_all = is_default;
}

static bool reserves(const Dialect *dialect, const Source *source, Span span) {
    size_t length = span.end - span.start;
    for (const char *const *word = dialect->syntax->lexer.reserved; *word != NULL; word++) {
        if (strlen(*word) == length &&
            memcmp(*word, source->text.bytes + span.start, length) == 0) {
            return true;
        }
    }
    return false;
}

// `keyword` is NULL, or the place of a word that the dialect must reserve.
static void suggest(Session *session, uint32_t checked_to, const Span *keyword) {
    Reporter *reporter = &session->reporter;
    const char *opening = "\nThis may be another dialect of ML: try";
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        if (*dialect != session->options.dialect &&
            (keyword == NULL || reserves(*dialect, reporter->source, *keyword)) &&
            is_written_in(session, *dialect, checked_to)) {
            text_format(&reporter->message, "%s --dialect=%s", opening, (*dialect)->name);
            opening = " or";
        }
    }
}

static void suggest_at_error(Session *session, const Span *keyword) {
    if (!session->has_failed && session->reporter.source->reader == NULL) {
        suggest(session, session->reporter.span.start + 1, keyword);
    }
}

void suggest_dialect(Session *session) {
    suggest_at_error(session, NULL);
}

void suggest_dialect_of_keyword(Session *session) {
    suggest_at_error(session, &session->reporter.span);
}

void suggest_dialect_afterwards(Session *session) {
    Text *message = &session->reporter.message;
    if (!is_written_in(session, session->options.dialect, 0)) {
        suggest(session, session->first_failure + 1, NULL);
    }
    if (message->length > 0) {
        system_print_message(session->machine->system, message->bytes + strlen("\n"));
        text_truncate(message, 0);
    }
}
