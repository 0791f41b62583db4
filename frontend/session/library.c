#include "frontend/session/library.h"

#include "frontend/session/stages.h"
#include "frontend/syntax/build.h"
#include "lib/ml/library.h"

static const char HIDDEN_PREFIX[] = "hidden_";

static void check_file(Session *session, const LibraryFile *file, Source *source,
                       Definitions *definitions) {
    const char *text = library_text(file->path);
    if (text == NULL) {
        panic("%s is not listed in lib/ml/meson.build", file->path);
    }
    source_free(source);
    *source = source_of_text(file->path, text, strlen(text));
    source->is_built_in = true;
    lexicon_use_syntax(&session->lexicon, file->syntax);
    Parser parser = parser_create(source, &session->lexicon, &session->reporter, &session->arena);
    for (Phrase phrase; (phrase = parse_phrase(&parser)).kind != PHRASE_END_OF_INPUT;) {
        if (phrase.kind != PHRASE_DECLARATION) {
            fail_at(&session->reporter, phrase.span, "A library may hold only declarations");
        }
        Definitions more =
            check_phrase(&session->checker, &session->arena, phrase.declaration, phrase.span);
        VECTOR_EACH(definition, &more) {
            VECTOR_PUSH_IN(&session->arena, definitions, *definition);
        }
    }
    parser_free(&parser);
}

static Symbol *symbol_of_library_name(Session *session, const char *name) {
    SymbolTable *symbols = &session->lexicon.symbols;
    size_t length = strlen(HIDDEN_PREFIX);
    return strncmp(name, HIDDEN_PREFIX, length) == 0 ? symbol_hidden(symbols, name + length)
                                                     : symbol_named(symbols, name);
}

// NULL if the binding is to go.
static Symbol *final_name(Session *session, const Binding *binding) {
    SymbolTable *symbols = &session->lexicon.symbols;
    const char *name = binding->name->text;
    for (const Renaming *renaming = session->options.dialect->renamings; renaming->from;
         renaming++) {
        if (renaming->space == binding_space(binding->kind) && strcmp(renaming->from, name) == 0) {
            return renaming->to ? symbol_named(symbols, renaming->to) : NULL;
        }
    }
    return symbol_of_library_name(session, name);
}

static void rename_bindings(Session *session) {
    Scope *scope = &session->checker.scope;
    Bindings bindings = scope_since(scope, 0, &session->arena);
    scope_close(scope, 0);
    VECTOR_EACH(binding, &bindings) {
        Symbol *name = final_name(session, binding);
        if (name != NULL) {
            if (binding->kind == BINDING_TYPE && binding->type->name == binding->name) {
                binding->type->name = name;
            }
            binding->name = name;
            scope_add(scope, *binding);
        }
    }
}

static Unit *compile_library(Session *session, Source *source) {
    jmp_buf escape;
    session->reporter.escape = &escape;
    session->reporter.source = source;
    if (setjmp(escape) != 0) {
        report_error(&session->reporter);
        return NULL;
    }
    Definitions definitions = {0};
    for (const LibraryFile *file = session->options.dialect->library; file->path; file++) {
        check_file(session, file, source, &definitions);
    }
    rename_bindings(session);
    source->name = "library";
    return session_compile(session, definitions, 0, (Span){.line = 1});
}

bool load_library(Session *session) {
    const Dialect *dialect = session->options.dialect;
    if (dialect->parse_library_declaration != NULL) {
        indexed_library_init(&session->indexed_library, &session->checker,
                             dialect->parse_library_declaration);
        session->library_mark = scope_mark(&session->checker.scope);
        lexicon_use_syntax(&session->lexicon, dialect->syntax);
        return true;
    }
    unsigned dumps = session->options.dumps;
    session->options.dumps = 0;
    session->checker.in_library = true;
    Source source = {0};
    Unit *unit = compile_library(session, &source);
    session->reporter.source = NULL;
    session->reporter.escape = NULL;
    source_free(&source);
    arena_free(&session->arena);
    session->checker.in_library = false;
    session->options.dumps = dumps;
    session->library_mark = scope_mark(&session->checker.scope);
    VECTOR_EACH(binding, &session->checker.scope.stack) {
        (*binding)->is_held = false; // so it is never released
    }
    lexicon_use_syntax(&session->lexicon, session->options.dialect->syntax);
    session->library_units = 1;
    return unit != NULL && session_execute(session, unit);
}

// If it fails to run, it is tried again before the next phrase.
bool run_reached_library(Session *session) {
    LibraryCode *code = &session->checker.library;
    if (code->definitions.count == 0) {
        arena_free(&code->arena);
        *code = (LibraryCode){0};
        return true;
    }
    VECTOR_EACH(definition, &code->definitions) {
        Variables variables = pattern_variables(&code->arena, definition->pattern);
        VECTOR_EACH(variable, &variables) {
            (*variable)->is_permanent = true;
            (*variable)->global = session->global_count++;
        }
    }
    const Source *source = session->reporter.source;
    unsigned dumps = session->options.dumps;
    session->reporter.source = &(Source){.name = "library"};
    session->options.dumps = 0;
    jmp_buf *outer = catch_out_of_memory(NULL);
    Unit *unit = session_compile_unit(session, code->definitions, NULL, (Span){.line = 1});
    session->reporter.source = source;
    session->options.dumps = dumps;
    bool has_run = session_execute(session, unit);
    catch_out_of_memory(outer);
    code->definitions.count = has_run ? 0 : code->definitions.count;
    return has_run;
}

// ---- The library's values, as compiled modules name them

const char *library_value_name(void *context, uint32_t global, Arena *arena) {
    const Session *session = context;
    for (size_t i = 0; i < session->library_mark; i++) {
        const Binding *binding = session->checker.scope.stack.items[i];
        if (binding_has_variable(binding) && (uint32_t)binding->variable->global == global) {
            return arena_format(arena, "%s%s", symbol_is_hidden(binding->name) ? HIDDEN_PREFIX : "",
                                symbol_spelling(binding->name));
        }
    }
    panic("a module uses global %u, which is not the library's", global);
}

// A primitive has no global, until a module needs it from a version in which it was written in ML.
static bool give_global(Session *session, Variable *primitive, uint32_t *global) {
    Arena *arena = &session->arena;
    Span span = {.line = 1};
    Variable variable = {.global = session->global_count++};
    Definitions definitions = {0};
    VECTOR_PUSH_IN(arena, &definitions,
                   (Definition){.pattern = build_variable_pattern(arena, &variable, span),
                                .value = value_of_variable(arena, primitive, span)});
    *global = (uint32_t)variable.global;
    session->library_units++;
    return session_execute(session, session_compile_unit(session, definitions, NULL, span));
}

bool link_library_value(void *context, LibraryValue *value) {
    Session *session = context;
    const Symbol *name = symbol_of_library_name(session, value->name);
    for (size_t i = 0; i < session->library_mark; i++) {
        const Binding *binding = session->checker.scope.stack.items[i];
        if (binding->kind == BINDING_VARIABLE && binding->name == name) {
            value->global = (uint32_t)binding->variable->global;
            return binding->variable->inlined == NULL ||
                   give_global(session, binding->variable, &value->global);
        }
    }
    return false;
}
