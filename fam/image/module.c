// Modules as bytes: in files of their own, and inside programs.
#include "fam/image/registry.h"

#include "fam/image/unit_codec.h"
#include "fam/verifier.h"
#include "lib/base/table.h"

#include <inttypes.h>

static const char *keep_string(Module *module, const char *string) {
    return arena_string(&module->arena, string, strlen(string));
}

const char *version_of(Arena *arena, const void *bytes, size_t length) {
    return arena_format(arena, "%016" PRIx64, hash_bytes(bytes, length));
}

Module *module_create(const char *name, const void *interface, size_t interface_length,
                      Unit *unit) {
    Module *module = NEW(Module);
    module->name = keep_string(module, name);
    module->interface = arena_string(&module->arena, interface, interface_length);
    module->interface_length = interface_length;
    module->version = version_of(&module->arena, interface, interface_length);
    VECTOR_EACH(literal, &unit->literals) {
        if (literal->kind == LITERAL_GLOBAL) {
            VECTOR_PUSH_IN(&module->arena, &module->library_values,
                           (LibraryValue){"", (uint32_t)literal->number});
            literal->number = (int32_t)module->library_values.count - 1;
        }
    }
    Text text = {0};
    put_unit(&text, unit);
    module->code = arena_string(&module->arena, text.bytes, text.length);
    module->code_length = text.length;
    text_free(&text);
    return module;
}

void module_add_import(Module *module, const char *name, const char *version) {
    VECTOR_EACH(import, &module->imports) {
        if (strcmp(import->name, name) == 0 && strcmp(import->version, version) == 0) {
            return;
        }
    }
    VECTOR_PUSH_IN(&module->arena, &module->imports,
                   (ModuleImport){keep_string(module, name), keep_string(module, version)});
}

void module_destroy(Module *module) {
    if (module != NULL) {
        arena_free(&module->arena);
        free(module);
    }
}

Unit *module_unit(const Module *module, Text *problem) {
    Reader code = reader_of(module->code, module->code_length, problem);
    Unit *unit = get_unit(&code);
    for (size_t i = 0; unit != NULL && i < unit->literals.count; i++) {
        Literal *literal = &unit->literals.items[i];
        if (literal->kind != LITERAL_GLOBAL) {
            continue;
        }
        if ((size_t)literal->number < module->library_values.count) {
            literal->number = (int32_t)module->library_values.items[literal->number].global;
        } else {
            reader_fail(&code, "the image is malformed: a library value is not listed");
        }
    }
    if (!reader_finish(&code)) {
        unit_destroy(unit);
        return NULL;
    }
    return unit;
}

static void put_module(Text *out, const Module *module, bool has_own_file) {
    put_string(out, module->name);
    put_string(out, module->version);
    put_bytes(out, module->interface, has_own_file ? module->interface_length : 0);
    put_number(out, module->imports.count);
    VECTOR_EACH(import, &module->imports) {
        put_string(out, import->name);
        put_string(out, import->version);
    }
    put_number(out, module->library_values.count);
    VECTOR_EACH(value, &module->library_values) {
        put_string(out, has_own_file ? value->name : "");
        put_number(out, has_own_file ? 0 : value->global);
    }
    put_bytes(out, module->code, module->code_length);
}

// Its code is verified now, so that a bad file is refused before anything has run.
static void get_module(Reader *reader, void *result) {
    Module *module = result;
    Arena *arena = &module->arena;
    module->name = get_string(reader, arena);
    module->version = get_string(reader, arena);
    module->interface = get_copy(reader, arena, &module->interface_length);
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        const char *name = get_string(reader, arena);
        VECTOR_PUSH_IN(arena, &module->imports, (ModuleImport){name, get_string(reader, arena)});
    }
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        const char *name = get_string(reader, arena);
        VECTOR_PUSH_IN(arena, &module->library_values,
                       (LibraryValue){name, get_index(reader, MAX_GLOBALS)});
    }
    module->code = get_copy(reader, arena, &module->code_length);
    Text reason = {0};
    Unit *unit = module_unit(module, &reason);
    if (unit == NULL) {
        reader_fail(reader, "%s", text_string(&reason));
    }
    unit_destroy(unit);
    text_free(&reason);
}

bool module_write(const Module *module, const char *path, Text *problem) {
    Text out = {0};
    container_begin(&out, CONTENTS_MODULE);
    put_module(&out, module, true);
    return container_write(&out, path, problem);
}

Module *module_decode(const void *bytes, size_t length, Text *problem) {
    Contents contents;
    Reader reader = container_open(bytes, length, &contents, problem);
    if (contents != CONTENTS_MODULE) {
        reader_fail(&reader, "the image is a program, not a module");
    }
    Module *module = NEW(Module);
    if (!reader_decode(&reader, get_module, module)) {
        module_destroy(module);
        return NULL;
    }
    return module;
}

// Each name is followed by the number of its module, and by the module itself if that is new.
void put_modules(Text *out, const ModuleRegistry *registry) {
    put_number(out, registry != NULL ? registry->names.count : 0);
    if (registry == NULL) {
        return;
    }
    Table numbers = {0};
    VECTOR_EACH(name, &registry->names) {
        size_t known = numbers.count;
        TableEntry *number = table_insert(&numbers, name->entry + 1);
        bool is_new = numbers.count > known;
        number->number = is_new ? known : number->number;
        put_string(out, name->name);
        put_number(out, number->number);
        if (is_new) {
            put_module(out, registry->entries.items[name->entry]->module, false);
        }
    }
    table_free(&numbers);
}

void get_modules(Reader *reader, ModuleRegistry *registry) {
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        size_t length;
        const char *name = get_bytes(reader, &length);
        size_t entry = get_index(reader, registry->entries.count + 1);
        if (entry == registry->entries.count) {
            Module *module = NEW(Module);
            registry_add(registry, module, NULL);
            get_module(reader, module);
        }
        registry_name(registry, copy_bytes(name, length), entry);
    }
}
