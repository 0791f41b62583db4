#include "frontend/toplevel/modules.h"

#include "frontend/syntax/build.h"
#include "frontend/toplevel/answers.h"
#include "frontend/toplevel/library.h"
#include "lib/ml/library.h"

enum { MAX_IMPORT_DEPTH = 1000 };

static ModuleRegistry *registry_of(const Modules *modules) {
    return system_modules(modules->session->machine->system);
}

// ---- The built-in modules

// The session that asks is in the middle of a phrase, so another does the work.
static Module *compile_built_in(void *context, const char *name) {
    const Session *asker = context;
    Text path = {0};
    text_format(&path, "%s/modules/%s.ml", asker->options.dialect->name, name);
    const char *text = library_text(path.bytes);
    SessionOptions options = asker->options;
    options.mode = SESSION_COMPILE;
    options.dumps = 0;
    Session *session = text != NULL ? session_create(asker->machine, &options) : NULL;
    Module *module = NULL;
    if (session != NULL) {
        // The dialect may give this type no name.
        TypeConstructor *real = session->checker.types.builtins[BUILTIN_REAL];
        scope_add(&session->checker.scope, (Binding){BINDING_TYPE, real->name, .type = real});
        session->modules.importer.library_mark++;
        session->checker.in_library = true;
        Source source = source_of_text(path.bytes, text, strlen(text));
        session_run(session, &source);
        source_free(&source);
        module = session->modules.latest;
        session_destroy(session);
    }
    text_free(&path);
    return module;
}

// ---- Importing

// A module that cannot be had is an exception, as it is when the code runs. In a script, where the
// phrase is not in sight, it is placed too.
static _Noreturn void fail_to_link(Session *session) {
    if (session->options.mode == SESSION_TOP_LEVEL) {
        system_print_message(session->machine->system, text_string(&session->reporter.message));
    } else {
        report_error(&session->reporter);
    }
    answer_failure(session, "link");
    longjmp(*session->reporter.escape, 1);
}

static const Interface *interface_named(Modules *modules, const char *name, const char *folder,
                                        int depth);

static const Interface *decode(Modules *modules, const Module *module, int depth) {
    Session *session = modules->session;
    Imports imports = {0};
    VECTOR_EACH(import, &module->imports) {
        VECTOR_PUSH_IN(&session->arena, &imports,
                       (Import){import->name, interface_named(modules, import->name, NULL, depth)});
    }
    Text *message = &session->reporter.message;
    text_format(message, "%s.fam: ", module->name);
    const Interface *interface = decode_interface(&session->checker, module, imports, message);
    if (interface == NULL) {
        text_format(message, "\nModule %s must be compiled", module->name);
        fail_to_link(session);
    }
    text_truncate(message, 0);
    return interface;
}

static const Interface *interface_named(Modules *modules, const char *name, const char *folder,
                                        int depth) {
    Text *message = &modules->session->reporter.message;
    const Module *module = registry_find(registry_of(modules), name, folder, message);
    if (module == NULL) {
        fail_to_link(modules->session);
    }
    uint32_t epoch = registry_epoch_of(registry_of(modules), name);
    VECTOR_EACH(known, &modules->known) {
        if (known->module == module && known->epoch == epoch) {
            return known->interface;
        }
    }
    if (depth == MAX_IMPORT_DEPTH) {
        text_format(message, "Module %s imports itself, or is over %d imports deep", name, depth);
        fail_to_link(modules->session);
    }
    const Interface *interface = decode(modules, module, depth + 1);
    VECTOR_PUSH(&modules->known, (KnownInterface){module, epoch, interface});
    return interface;
}

static const ModuleInterface *find_module(Importer *importer, Name name) {
    Modules *modules = (Modules *)importer;
    Session *session = modules->session;
    registry_set_library(registry_of(modules),
                         (LibraryHooks){compile_built_in, link_library_value, session});
    session->reporter.span = name.span;
    const char *text = name.symbol->text;
    bool in_module = session->checker.scope.veil_end != 0;
    if (in_module && name.symbol == modules->name) {
        fail_at(&session->reporter, name.span, "Module %s cannot import itself", text);
    }
    const Interface *interface =
        interface_named(modules, text, source_folder(session->reporter.source, &session->arena), 0);
    if (in_module && registry_reaches(registry_of(modules), text, modules->name->text)) {
        fail_at(&session->reporter, name.span, "Module %s cannot import %s, which imports it",
                modules->name->text, text);
    }
    if (in_module) {
        VECTOR_PUSH_IN(&session->arena, &modules->imports, (Import){text, interface});
    }
    return &interface->exports;
}

void modules_init(Modules *modules, Session *session) {
    *modules = (Modules){{find_module, session->library_mark}, .session = session};
    session->checker.importer = &modules->importer;
}

void modules_free(Modules *modules) {
    VECTOR_FREE(&modules->known);
}

// ---- Compiling

// For the primitive `module_value`. It has the primitives too, which may once have been in ML.
static Expression *directory_of_values(Arena *arena, Bindings exports, Span span) {
    Expression *directory = new_expression(arena, EXPRESSION_TUPLE, span);
    VECTOR_EACH(binding, &exports) {
        if (binding_has_variable(binding)) {
            VECTOR_PUSH_IN(arena, &directory->items,
                           build_string(arena, binding->name->text, span));
            VECTOR_PUSH_IN(arena, &directory->items,
                           value_of_variable(arena, binding->variable, span));
        }
    }
    return directory;
}

static Expression *block_of_values(Session *session, Bindings exports, Span span) {
    Arena *arena = &session->arena;
    Expression *block = new_expression(arena, EXPRESSION_TUPLE, span);
    Bindings sorted = sort_exports(exports, arena);
    VECTOR_EACH(binding, &sorted) {
        if (lacks_global(binding)) {
            VECTOR_PUSH_IN(arena, &block->items, build_variable(arena, binding->variable, span));
        }
    }
    if (session->checker.in_library) {
        VECTOR_PUSH_IN(arena, &block->items, directory_of_values(arena, sorted, span));
    }
    if (block->items.count > MAX_FIELDS) {
        fail_at(&session->reporter, span, "This module exports %zu values; the limit is %d",
                block->items.count, MAX_FIELDS);
    }
    return block;
}

static Module *compile_module(Modules *modules, const Phrase *phrase) {
    Session *session = modules->session;
    Checker *checker = &session->checker;
    Span span = phrase->name.span;
    size_t mark = scope_mark(&checker->scope);
    modules->name = phrase->name.symbol;
    modules->imports = (Imports){0};
    checker->scope.veil_start = modules->importer.library_mark;
    checker->scope.veil_end = mark;
    Definitions definitions = session_check(session, phrase->declaration, phrase->span);
    Bindings exports = collect_exports(checker, mark, span);
    Unit *unit =
        session_compile_unit(session, definitions, block_of_values(session, exports, span), span);

    Text interface = {0};
    size_t signature_length = encode_interface(&interface, checker, exports, modules->imports);
    Module *module = module_create(modules->name->text, interface.bytes, interface.length, unit);
    module->version = checker->in_library
                          ? BUILT_IN_VERSION
                          : version_of(&module->arena, interface.bytes, signature_length);
    VECTOR_EACH(value, &module->library_values) {
        value->name = library_value_name(session, value->global, &module->arena);
    }
    VECTOR_EACH(import, &modules->imports) {
        module_add_import(module, import->name, import->interface->exports.version);
    }
    text_free(&interface);
    unit_destroy(unit);
    checker_abandon(checker); // a definition binds nothing
    return module;
}

// An image holds one module of each name, and none of its code has run when the next is defined.
static void forbid_replacement(const Modules *modules, Name name) {
    VECTOR_EACH(known, &modules->known) {
        if (strcmp(known->module->name, name.symbol->text) == 0) {
            fail_at(&modules->session->reporter, name.span,
                    "Module %s has already been imported, and an image can hold only one of it",
                    name.symbol->text);
        }
    }
}

void modules_define(Modules *modules, const Phrase *phrase) {
    Session *session = modules->session;
    if (session->options.mode == SESSION_COMPILE) {
        forbid_replacement(modules, phrase->name);
    }
    Module *module = compile_module(modules, phrase);
    if (!session->checker.in_library) {
        Text path = {0}, *message = &session->reporter.message;
        text_format(&path, "%s.fam", module->name);
        text_format(message, "Cannot write %s: ", path.bytes);
        if (!module_write(module, path.bytes, message)) {
            module_destroy(module);
            text_free(&path);
            fail_at(&session->reporter, phrase->name.span, "%s", "");
        }
        text_truncate(message, 0);
        registry_define(registry_of(modules), module, path.bytes);
        text_free(&path);
    }
    modules->compiled_count++;
    modules->latest = module;
}
