#include "frontend/session/stages.h"

#include "fam/disassembler.h"
#include "fam/verifier.h"
#include "frontend/session/answers.h"
#include "frontend/session/globals.h"
#include "frontend/session/monitor.h"
#include "frontend/session/output.h"
#include "frontend/syntax/build.h"
#include "frontend/syntax/print_tree.h"

Declaration *session_declaration(Session *session, const Phrase *phrase) {
    if (phrase->kind == PHRASE_DECLARATION) {
        return phrase->declaration;
    }
    Pattern *it =
        build_binder(&session->arena, symbol_named(&session->lexicon.symbols, "it"), phrase->span);
    Declaration *declaration =
        build_binding(&session->arena, DECLARE_VALUES, it, phrase->expression);
    declaration->type_variables = phrase->type_variables;
    return declaration;
}

Definitions session_check(Session *session, Declaration *declaration, Span span) {
    monitor_lap(session, STAGE_PARSE);
    if (session->options.dumps & DUMP_AST) {
        Text listing = {0};
        print_tree(&listing, declaration);
        session_dump(session, &listing);
    }
    size_t mark = scope_mark(&session->checker.scope);
    Definitions definitions = check_phrase(&session->checker, &session->arena, declaration, span);
    monitor_lap(session, STAGE_ANALYSE);
    if (session->options.dumps & DUMP_TYPES) {
        dump_types(session, mark);
    }
    return definitions;
}

Unit *session_compile(Session *session, Definitions definitions, size_t mark, Span span) {
    if (session->options.only_checks) {
        return session_compile_unit(session, (Definitions){0}, NULL, span);
    }
    const Scope *scope = &session->checker.scope;
    for (size_t i = mark; i < scope_mark(scope); i++) {
        Binding *binding = scope->stack.items[i];
        if (binding->name->bindings[binding_space(binding->kind)] == binding) {
            hold_binding(session, binding);
        }
    }
    return session_compile_unit(session, definitions, NULL, span);
}

Unit *session_compile_unit(Session *session, Definitions definitions, const Expression *result,
                           Span span) {
    const SessionOptions *options = &session->options;
    Reporter *reporter = &session->reporter;
    CheckedPhrase phrase = {
        reporter->source->name,         definitions, options->dialect->match_failure,
        options->dialect->bind_failure, result,      options->dialect->has_continuations};
    Text listing = {0};
    CompileOptions how = {options->optimise, options->dumps & DUMP_MATCH ? &listing : NULL};
    Unit *unit = compile_phrase(session->compiler, &phrase, &how, &reporter->message);
    if (unit != NULL && (options->dumps & DUMP_FAM)) {
        disassemble_unit(&listing, unit);
    }
    session_dump(session, &listing);
    if (unit == NULL) {
        fail_at(reporter, span, "%s", "");
    }
    if (!verify_unit(unit, &reporter->message)) {
        unit_destroy(unit);
        fail_at(reporter, span, "\nThe machine cannot run the code compiled for this phrase");
    }
    return unit;
}

bool session_execute(Session *session, Unit *unit) {
    if (session->options.mode == SESSION_COMPILE) {
        VECTOR_PUSH(&session->units, unit);
        return true;
    }
    system_swap_stack_limit(session->machine->system);
    Value result = machine_run(session->machine, unit);
    system_swap_stack_limit(session->machine->system);
    if (result == NO_VALUE) {
        answer_exception(session);
        return false;
    }
    return true;
}
