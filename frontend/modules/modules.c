#include "frontend/modules/modules.h"

#include "fam/prims/files.h"
#include "frontend/syntax/build.h"
#include "lib/ml/library.h"

#include <sys/stat.h>

enum { MAX_IMPORT_DEPTH = 1000 };

static ModuleRegistry *registry_of(const Modules *modules) {
    return system_modules(modules->host.system);
}

// ---- Importing

static _Noreturn void fail_to_link(const Modules *modules) {
    modules->host.report_link_failure(modules->host.library.context);
    longjmp(*modules->reporter->escape, 1);
}

static bool is_older(const char *first, const char *second) {
    struct stat one, other;
    if (stat(first, &one) != 0 || stat(second, &other) != 0) {
        return false;
    }
    return one.st_mtim.tv_sec != other.st_mtim.tv_sec ? one.st_mtim.tv_sec < other.st_mtim.tv_sec
                                                      : one.st_mtim.tv_nsec < other.st_mtim.tv_nsec;
}

// A file that imports the module is not its source, though it may have the same name.
static void warn_if_stale(const Modules *modules, const char *name) {
    const char *path = registry_path_of(registry_of(modules), name);
    const char *extension = path != NULL ? strrchr(path, '.') : NULL;
    if (extension == NULL) {
        return;
    }
    const char *source =
        arena_format(modules->host.arena, "%.*s.ml", (int)(extension - path), path);
    Reporter *reporter = modules->reporter;
    if (is_older(path, source) && !is_same_file(source, reporter->source->name)) {
        warn_at(reporter, reporter->span,
                "Module %s is older than its source, %s\nCompile that again with ml -c", name,
                source);
    }
}

static const Interface *interface_named(Modules *modules, const char *name, const char *folder,
                                        int depth);

static const Interface *decode(Modules *modules, const Module *module, int depth) {
    Imports imports = {0};
    VECTOR_EACH(import, &module->imports) {
        VECTOR_PUSH_IN(modules->host.arena, &imports,
                       (Import){import->name, interface_named(modules, import->name, NULL, depth)});
    }
    Text *message = &modules->reporter->message;
    text_format(message, "%s.fam: ", module->name);
    const Interface *interface = decode_interface(modules->host.checker, module, imports, message);
    if (interface == NULL) {
        text_format(message, "\nModule %s must be compiled", module->name);
        fail_to_link(modules);
    }
    text_truncate(message, 0);
    return interface;
}

static const Interface *interface_named(Modules *modules, const char *name, const char *folder,
                                        int depth) {
    Text *message = &modules->reporter->message;
    const Module *module = registry_find(registry_of(modules), name, folder, message);
    if (module == NULL) {
        fail_to_link(modules);
    }
    uint32_t epoch = registry_epoch_of(registry_of(modules), name);
    VECTOR_EACH(known, &modules->known) {
        if (known->module == module && known->epoch == epoch) {
            return known->interface;
        }
    }
    if (depth == MAX_IMPORT_DEPTH) {
        text_format(message, "Module %s imports itself, or is over %d imports deep", name, depth);
        fail_to_link(modules);
    }
    const Interface *interface = decode(modules, module, depth + 1);
    warn_if_stale(modules, name);
    VECTOR_PUSH(&modules->known, (KnownInterface){module, epoch, interface});
    return interface;
}

// The second is its name in the manual. A program's own module may take either.
static bool names_library(const Modules *modules, const char *name, const char *folder) {
    return (strcmp(name, "lib") == 0 || strcmp(name, "/usr/lib/ml/lib") == 0) &&
           !registry_can_find(registry_of(modules), name, folder);
}

static const ModuleInterface *find_module(Importer *importer, Name name) {
    Modules *modules = (Modules *)importer;
    registry_set_library(registry_of(modules), modules->host.library);
    modules->reporter->span = name.span;
    const char *text = name.symbol->text;
    bool in_module = modules->host.checker->scope.veil_end != 0;
    if (in_module && name.symbol == modules->name) {
        fail_at(modules->reporter, name.span, "Module %s cannot import itself", text);
    }
    const char *folder = source_folder(modules->reporter->source, modules->host.arena);
    if (names_library(modules, text, folder)) {
        static const ModuleInterface library = {.is_library = true};
        return &library;
    }
    const Interface *interface = interface_named(modules, text, folder, 0);
    if (in_module && registry_reaches(registry_of(modules), text, modules->name->text)) {
        fail_at(modules->reporter, name.span, "Module %s cannot import %s, which imports it",
                modules->name->text, text);
    }
    if (in_module) {
        VECTOR_PUSH_IN(modules->host.arena, &modules->imports, (Import){text, interface});
    }
    return &interface->exports;
}

static bool module_binds(Modules *modules, const char *module, const Symbol *name,
                         NameSpace space) {
    VECTOR_EACH(binding, &interface_named(modules, module, NULL, 0)->exports.bindings) {
        if (binding->name == name && binding_space(binding->kind) == space) {
            return true;
        }
    }
    return false;
}

// Among the built-in ones that no file hides.
static const char *find_exporter(Importer *importer, const Symbol *name, NameSpace space) {
    static const char folder[] = "/modules/";
    Modules *modules = (Modules *)importer;
    Arena *arena = modules->host.arena;
    registry_set_library(registry_of(modules), modules->host.library);
    for (uint32_t i = 0; i < library_source_count; i++) {
        LibrarySource source = library_source(i);
        const char *file = strstr(source.path, folder);
        if (file == NULL || strstr(source.text, name->text) == NULL) {
            continue;
        }
        file += strlen(folder);
        const char *module = arena_string(arena, file, strcspn(file, "."));
        Text problem = {0};
        const Module *found = registry_find(registry_of(modules), module, NULL, &problem);
        text_free(&problem);
        if (found != NULL && strcmp(found->version, BUILT_IN_VERSION) == 0 &&
            module_binds(modules, module, name, space)) {
            return module;
        }
    }
    return NULL;
}

void modules_init(Modules *modules, ModuleHost host, size_t library_mark) {
    *modules = (Modules){{find_module, find_exporter, library_mark},
                         .host = host,
                         .reporter = host.checker->reporter};
    host.checker->importer = &modules->importer;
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

static Expression *block_of_values(const Modules *modules, Bindings exports, Span span) {
    Arena *arena = modules->host.arena;
    Expression *block = new_expression(arena, EXPRESSION_TUPLE, span);
    Bindings sorted = sort_exports(exports, arena);
    VECTOR_EACH(binding, &sorted) {
        if (lacks_global(binding)) {
            VECTOR_PUSH_IN(arena, &block->items, build_variable(arena, binding->variable, span));
        }
    }
    if (modules->host.checker->in_library) {
        VECTOR_PUSH_IN(arena, &block->items, directory_of_values(arena, sorted, span));
    }
    if (block->items.count > MAX_FIELDS) {
        fail_at(modules->reporter, span, "This module exports %zu values; the limit is %d",
                block->items.count, MAX_FIELDS);
    }
    return block;
}

static Module *compile_module(Modules *modules, const Phrase *phrase) {
    Checker *checker = modules->host.checker;
    void *context = modules->host.library.context;
    Span span = phrase->name.span;
    size_t mark = scope_mark(&checker->scope);
    modules->name = phrase->name.symbol;
    modules->imports = (Imports){0};
    checker->scope.veil_start = modules->importer.library_mark;
    checker->scope.veil_end = mark;
    Definitions definitions = modules->host.check(context, phrase->declaration, phrase->span);
    if (modules->reporter->recovers && modules->reporter->error_count > 0) {
        longjmp(*modules->reporter->escape, 1); // it has no interface
    }
    Bindings exports = collect_exports(checker, mark, span);
    Unit *unit =
        modules->host.compile(context, definitions, block_of_values(modules, exports, span), span);

    Text interface = {0};
    size_t signature_length = encode_interface(&interface, checker, exports, modules->imports);
    Module *module = module_create(modules->name->text, interface.bytes, interface.length, unit);
    module->version = checker->in_library
                          ? BUILT_IN_VERSION
                          : version_of(&module->arena, interface.bytes, signature_length);
    VECTOR_EACH(value, &module->library_values) {
        value->name = modules->host.library_value_name(context, value->global, &module->arena);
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
            fail_at(modules->reporter, name.span,
                    "Module %s has already been imported, and an image can hold only one of it",
                    name.symbol->text);
        }
    }
}

void modules_define(Modules *modules, const Phrase *phrase) {
    if (modules->host.makes_image) {
        forbid_replacement(modules, phrase->name);
    }
    Module *module = compile_module(modules, phrase);
    if (!modules->host.checker->in_library) {
        Text path = {0}, *message = &modules->reporter->message;
        text_format(&path, "%s.fam", module->name);
        text_format(message, "Cannot write %s: ", path.bytes);
        if (!modules->reporter->recovers && !module_write(module, path.bytes, message)) {
            module_destroy(module);
            text_free(&path);
            fail_at(modules->reporter, phrase->name.span, "%s", "");
        }
        text_truncate(message, 0);
        registry_define(registry_of(modules), module, path.bytes);
        text_free(&path);
    }
    modules->compiled_count++;
    modules->latest = module;
}
