#include "frontend/session/use.h"

#include "frontend/session/output.h"

#include <unistd.h>

enum { MAX_USE_DEPTH = 100 };

// The function looks in the current folder, as other systems do, and then beside each file that is
// being read, innermost first.
static const char *locate(Session *session, const char *name) {
    if (!session->options.dialect->use_is_function) {
        return source_locate(VECTOR_LAST(&session->sources), name, &session->arena);
    }
    const char *path = name;
    for (size_t i = session->sources.count; i-- > 0 && access(path, F_OK) != 0;) {
        path = source_locate(session->sources.items[i], name, &session->arena);
    }
    return path;
}

Outcome use_file(Session *session, const Phrase *phrase) {
    Name name = phrase->name;
    Reporter *reporter = &session->reporter;
    Text path = {0}; // which outlives the phrase's arena
    text_append(&path, locate(session, name.symbol->text));
    text_format(&reporter->message, "Cannot open file: %s: ", name.symbol->text);
    reporter->span = name.span;
    Outcome outcome = OUTCOME_FAILED;
    Source source;
    if (session->sources.count > MAX_USE_DEPTH) {
        text_format(&reporter->message, "files use each other more than %d deep", MAX_USE_DEPTH);
        report_error(reporter);
        outcome = OUTCOME_STOPPED;
    } else if (!source_read_file(&source, text_string(&path), &reporter->message)) {
        report_error(reporter);
    } else {
        text_truncate(&reporter->message, 0);
        session->latest_file = session->sources.count == 1 ? name.symbol : session->latest_file;
        session->quiet_depth += phrase->is_quiet;
        outcome = session_run(session, &source) ? OUTCOME_DONE : OUTCOME_STOPPED;
        session->quiet_depth -= phrase->is_quiet;
        session->options.may_be_default = false; // the file has been read as this dialect
        source_free(&source);
    }
    session->checker.lacks_names |= session->options.only_checks && outcome != OUTCOME_DONE;
    text_free(&path);
    return outcome;
}

// The phrase that calls it is still running, and keeps its arena and its place in the reporter.
bool call_use(void *context, const char *name) {
    Session *session = context;
    const Reporter reporter = session->reporter;
    const Arena arena = session->arena;
    const Span running = session->running;
    bool had_failed = session->has_failed;
    Phrase phrase = {PHRASE_USE, .name = {symbol_named(&session->lexicon.symbols, name), running}};
    session->arena = (Arena){0};
    session->calls_of_use++;
    system_swap_stack_limit(session->machine->system);
    bool is_done = use_file(session, &phrase) == OUTCOME_DONE;
    system_swap_stack_limit(session->machine->system);
    session->calls_of_use--;
    arena_free(&session->arena);
    session->arena = arena;
    session->running = running;
    session->has_failed = had_failed; // it is for the caller to fail, or to handle that
    session->reporter.source = reporter.source;
    session->reporter.escape = reporter.escape;
    session->reporter.readings = reporter.readings;
    if (!is_done && !session->has_exception) {
        machine_fail(session->machine, "use");
    }
    session->has_exception = false;
    return is_done;
}

// call_use expects to be called by running code.
bool load_file(Session *session, const char *name) {
    system_swap_stack_limit(session->machine->system);
    bool is_done = call_use(session, name);
    system_swap_stack_limit(session->machine->system);
    if (!is_done && !exception_is(session, "use")) {
        answer_exception(session);
    }
    return is_done;
}

// Of `E`, `val _ = E` or `val () = E`; otherwise NULL.
static const Expression *lone_expression(const Phrase *phrase) {
    if (phrase->kind != PHRASE_DECLARATION) {
        return phrase->expression;
    }
    const Declaration *all = phrase->declaration;
    if (all->items.count != 1 || all->items.items[0]->kind != DECLARE_VALUES ||
        all->items.items[0]->values.count != 1) {
        return NULL;
    }
    const ValueBinding *binding = all->items.items[0]->values.items;
    const Pattern *pattern = binding->pattern;
    return pattern->kind == PATTERN_ANY ||
                   (pattern->kind == PATTERN_TUPLE && pattern->items.count == 0)
               ? binding->value
               : NULL;
}

static bool loads_files(const Symbol *name) {
    if (name->qualifier == NULL) {
        return strcmp(name->text, "use") == 0 && name->bindings[SPACE_VALUE] == NULL;
    }
    return (strcmp(name->text, "CM.make") == 0 || strcmp(name->text, "CM.autoload") == 0) &&
           name->qualifier->bindings[SPACE_MODULE] == NULL;
}

void follow_literal_use(Session *session, Phrase *phrase) {
    if (session->options.mode != SESSION_COMPILE || !session->options.dialect->use_is_function) {
        return;
    }
    const Expression *call = lone_expression(phrase);
    if (call == NULL || call->kind != EXPRESSION_APPLY) {
        return;
    }
    const Expression *function = call->apply.function, *file = call->apply.argument;
    if (function->kind == EXPRESSION_NAME && loads_files(function->name) &&
        file->kind == EXPRESSION_CONSTANT && file->constant.kind == CONSTANT_STRING &&
        strlen(file->constant.bytes) == file->constant.length) {
        phrase->kind = PHRASE_USE;
        phrase->name =
            (Name){symbol_named(&session->lexicon.symbols, file->constant.bytes), file->span};
    }
}
