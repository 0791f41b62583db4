// Compiling a source of a project. It is one unit, and is checked as one phrase whatever its
// semicolons, as in MLton.
#include "frontend/projects/load.h"
#include "frontend/session/library.h"
#include "frontend/session/output.h"
#include "frontend/session/stages.h"
#include "frontend/syntax/build.h"

Declaration *parse_source(Load *load, Source *source) {
    Session *session = load->session;
    Parser *parser = new_parser(load, source);
    parser->arena = parser->lexer.arena = &session->arena;
    parser->is_script = true;
    Span whole = {0, (uint32_t)source->text.length, .line = 1};
    Declaration *all = new_declaration(&session->arena, DECLARE_SEQUENCE, whole);
    for (Phrase phrase; (phrase = parse_phrase(parser)).kind != PHRASE_END_OF_INPUT;) {
        if (phrase.kind != PHRASE_EMPTY) {
            VECTOR_PUSH_IN(&session->arena, &all->items, session_declaration(session, &phrase));
        }
    }
    return all;
}

// The load takes over from the scope the holding of their values.
static void take_over_bindings(Load *load, size_t mark) {
    const Checker *checker = &load->session->checker;
    for (size_t i = mark; i < scope_mark(&checker->scope); i++) {
        VECTOR_PUSH_IN(&load->arena, &load->held, *checker->scope.stack.items[i]);
        checker->scope.stack.items[i]->is_held = false;
    }
    VECTOR_EACH(each, &checker->undetermined) {
        VECTOR_PUSH_IN(&load->arena, &load->undetermined,
                       (Undetermined){.variable = each->variable});
    }
}

// NULL if an exception has been answered.
static Unit *compile_source(Load *load, Source *source) {
    Session *session = load->session;
    size_t mark = scope_mark(&session->checker.scope);
    Declaration *all = parse_source(load, source);
    Definitions definitions = session_check(session, all, all->span);
    if (!run_reached_library(session)) {
        return NULL;
    }
    Unit *unit = session_compile(session, definitions, mark, all->span);
    take_over_bindings(load, mark);
    return unit;
}

static Unit *compile_or_fail(Load *load, Source *source) {
    Reporter *reporter = &load->session->reporter;
    jmp_buf escape;
    reporter->escape = &escape;
    catch_out_of_memory(&escape);
    switch (setjmp(escape)) {
    case 0:
        return compile_source(load, source);
    case JUMP_OUT_OF_MEMORY:
        arena_free(&load->session->arena);
        text_truncate(&reporter->message, 0);
        text_append(&reporter->message, "This file is too large to compile in the memory there is");
        reporter->source = source;
        reporter->span = (Span){.line = 1};
        return NULL;
    default:
        return NULL;
    }
}

// A source that is tried again repeats no warning.
static Unit *compile_afresh(Load *load, Source *source) {
    Reporter *reporter = &load->session->reporter;
    uint64_t *given = &table_insert(load->warnings_given, (uintptr_t)source)->number;
    uint32_t first = reporter->warning_count;
    reporter->warnings_given = MAX(reporter->warnings_given, first + (uint32_t)*given);
    Unit *unit = compile_or_fail(load, source);
    *given = reporter->warning_count - first;
    return unit;
}

static _Noreturn void fail_again(Load *load) {
    Reporter *reporter = &load->session->reporter;
    fail_at(reporter, reporter->span, "%s", "");
}

bool try_to_compile_source(Load *load, BuildFile *file, Source *source) {
    Session *session = load->session;
    if (machine_take_interrupt(session->machine)) {
        answer_failure(session, "interrupt");
        fail_again(load);
    }
    size_t fixities = session->lexicon.changes.count;
    jmp_buf *escape = session->reporter.escape, *catcher = catch_out_of_memory(NULL);
    checker_begin(&session->checker);
    Unit *unit = compile_afresh(load, source);
    session->reporter.escape = escape;
    catch_out_of_memory(catcher);
    if (unit != NULL) {
        VECTOR_PUSH_IN(&load->arena, &file->actions, (Action){.unit = unit});
    } else {
        checker_abandon(&session->checker);
        hide_top_level(load);
        lexicon_close_scope(&session->lexicon, fixities);
    }
    arena_free(&session->arena);
    return unit != NULL;
}

bool may_need_word32(const Load *load) {
    const Session *session = load->session;
    return format_of(load->root->name) == &mlb_format && !session->options.has_word32 &&
           strstr(text_string(&session->reporter.message), "Word32.word") != NULL;
}

void give_up_on_source(Load *load, BuildFile *file, Source *source) {
    Reporter *reporter = &load->session->reporter;
    if (!load->session->options.only_checks || may_need_word32(load)) {
        fail_again(load);
    }
    text_truncate(&reporter->message, 0);
    reporter->recovers = true;
    if (!try_to_compile_source(load, file, source)) {
        fail_again(load);
    }
    reporter->recovers = false;
}
