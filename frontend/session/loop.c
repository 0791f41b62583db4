// The loop over a source's phrases, and how it gets past each kind of failure.
#include "frontend/session/session.h"

#include "frontend/session/guess.h"
#include "frontend/session/monitor.h"
#include "frontend/session/output.h"
#include "frontend/session/phrases.h"
#include "frontend/session/use.h"

// The phrase's memory goes first, since the report needs a little.
static void report_too_large(Session *session, Span span) {
    Reporter *reporter = &session->reporter;
    arena_free(&session->arena);
    text_truncate(&reporter->message, 0);
    text_append(&reporter->message, "This phrase is too large to compile in the memory there is");
    reporter->span = span;
    report_error(reporter);
}

// A syntax error is left in the reporter.
static bool try_to_parse(Session *session, Parser *parser, Phrase *phrase) {
    jmp_buf escape, *outer = catch_out_of_memory(&escape);
    session->reporter.escape = &escape;
    switch (setjmp(escape)) {
    case 0:
        *phrase = parse_phrase(parser);
        catch_out_of_memory(outer);
        return true;
    case JUMP_OUT_OF_MEMORY:
        catch_out_of_memory(outer);
        report_too_large(session, parser->phrase_start);
        session->reporter.span.start = parser->taken_end;
        break;
    default:
        break;
    }
    catch_out_of_memory(outer);
    return false;
}

static Outcome obey(Session *session, Parser *parser, const Phrase *phrase) {
    if (phrase->kind == PHRASE_COMMAND) {
        return session->options.console->obey_command(session, parser, phrase->span);
    }
    return phrase->kind == PHRASE_USE ? use_file(session, phrase) : obey_phrase(session, phrase);
}

static void report_phrase_error(Session *session) {
    if (session->reporter.source->reader != NULL) {
        session->options.console->note_error(session);
    }
    report_error(&session->reporter);
}

static Outcome try_to_obey(Session *session, Parser *parser, const Phrase *phrase) {
    jmp_buf escape, *outer = catch_out_of_memory(NULL);
    session->reporter.escape = &escape;
    checker_begin(&session->checker);
    switch (setjmp(escape)) {
    case 0: {
        Outcome outcome = obey(session, parser, phrase);
        catch_out_of_memory(outer);
        return outcome;
    }
    case JUMP_OUT_OF_MEMORY:
        catch_out_of_memory(outer);
        checker_abandon(&session->checker);
        report_too_large(session, phrase->span);
        return OUTCOME_FAILED;
    default:
        break;
    }
    catch_out_of_memory(outer);
    Outcome outcome = parser_reread(parser, true) ? OUTCOME_MISREAD : OUTCOME_FAILED;
    // An exception has been answered already.
    if (session->reporter.message.length > 0 && !turns_out_default(session)) {
        suggest_dialect_of_keyword(session);
        report_phrase_error(session);
    }
    checker_abandon(&session->checker);
    return outcome;
}

static Outcome reject_syntax(Session *session, Parser *parser) {
    if (session->reporter.message.length > 0 && !turns_out_default(session)) {
        suggest_dialect(session);
        report_phrase_error(session);
    }
    session->checker.lacks_names = session->options.only_checks;
    if (session->options.mode == SESSION_TOP_LEVEL || session->options.only_checks) {
        parser_recover(parser);
    }
    return OUTCOME_FAILED;
}

static Outcome take_phrase(Session *session, Parser *parser) {
    Source *source = parser->lexer.source;
    Console *console = session->options.console;
    session->reporter.source = source;
    text_truncate(&session->reporter.note, 0); // of an error that was dropped
    size_t fixities = session->lexicon.changes.count;
    Phrase phrase = {0};
    monitor_lap(session, STAGE_OTHER);
    bool parsed = try_to_parse(session, parser, &phrase);
    size_t own_fixities = session->lexicon.changes.count;
    if (parsed) {
        follow_literal_use(session, &phrase);
    }
    if (parsed && source->reader != NULL) {
        console->end_phrase(console, text_string(&source->text) + parser->lexer.position);
    }
    bool is_dropped = source->interrupted;
    Outcome outcome = OUTCOME_DONE;
    if (is_dropped) {
        text_truncate(&session->reporter.message, 0);
    } else if (!parsed) {
        outcome = parser_reread(parser, false) ? OUTCOME_MISREAD : reject_syntax(session, parser);
    } else if (phrase.kind != PHRASE_END_OF_INPUT && machine_take_interrupt(session->machine)) {
        answer_failure(session, "interrupt");
        outcome = OUTCOME_STOPPED;
    } else {
        outcome = try_to_obey(session, parser, &phrase);
    }
    // At a keyboard, Ctrl-C also drops whatever was entered after the phrase that it stops.
    if (source->interrupted ||
        (outcome == OUTCOME_STOPPED && source->reader != NULL && console->is_attended)) {
        console->discard(console);
        parser_discard_input(parser);
        source->interrupted = false;
    }
    if (outcome == OUTCOME_FAILED || outcome == OUTCOME_STOPPED) {
        end_answer(session);
        session->first_failure =
            session->has_failed ? session->first_failure : parser->phrase_start.start;
        session->has_failed = true;
    }
    if ((is_dropped || outcome != OUTCOME_DONE) && phrase.kind != PHRASE_USE) {
        lexicon_undo(&session->lexicon, fixities, own_fixities);
    }
    arena_free(&session->arena);
    return outcome;
}

static bool goes_on_after(const Session *session, Outcome outcome) {
    if (session->options.only_checks) {
        return outcome == OUTCOME_DONE || outcome == OUTCOME_FAILED;
    }
    if (session->options.mode != SESSION_TOP_LEVEL || session->calls_of_use > 0) {
        return outcome == OUTCOME_DONE;
    }
    bool is_attended = session->options.console->is_attended;
    return outcome != OUTCOME_END && (outcome != OUTCOME_STOPPED || session->sources.count == 1) &&
           (is_attended || !system_has_lost_output(session->machine->system));
}

static bool take_phrases(Session *session, Source *source) {
    Parser parser = parser_create(source, &session->lexicon, &session->reporter, &session->arena);
    parser.is_script = session->options.mode != SESSION_TOP_LEVEL;
    parser.lexer.takes_commands = !parser.is_script && !source->is_file;
    Outcome outcome;
    do {
        outcome = take_phrase(session, &parser);
    } while (outcome == OUTCOME_MISREAD || goes_on_after(session, outcome));
    parser_free(&parser);
    return outcome == OUTCOME_END;
}

static bool take_project(Session *session, Source *source) {
    ProjectLoader *projects = session->options.projects;
    bool is_loaded = projects->load(projects, session, source);
    session->has_failed |= !is_loaded;
    session->checker.lacks_names |= !is_loaded && session->options.only_checks;
    return is_loaded;
}

static bool is_project(const Session *session, const Source *source) {
    const ProjectLoader *projects = session->options.projects;
    return projects != NULL && session->options.dialect->use_is_function && source->is_file &&
           projects->is_build_file(source->name);
}

bool session_run(Session *session, Source *source) {
    VECTOR_PUSH(&session->sources, source);
    UseHook outer = system_swap_use_hook(session->machine->system, (UseHook){call_use, session});
    bool has_ended =
        is_project(session, source) ? take_project(session, source) : take_phrases(session, source);
    system_swap_use_hook(session->machine->system, outer);
    session->sources.count--;
    return has_ended;
}
