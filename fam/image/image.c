#include "fam/image/image.h"

#include "fam/disassembler.h"
#include "fam/image/snapshot.h"
#include "fam/image/unit_codec.h"

struct Image {
    Arena arena;
    const char *failure_words;
    ModuleRegistry *modules;
    UnitList units;
    Snapshot *snapshot; // NULL in a program
};

Text image_of_program(Unit *const *units, size_t count, const ModuleRegistry *modules,
                      const char *failure_words) {
    Text out = {0};
    container_begin(&out, CONTENTS_PROGRAM);
    put_string(&out, failure_words);
    put_modules(&out, modules);
    put_number(&out, count);
    for (size_t i = 0; i < count; i++) {
        put_unit(&out, units[i]);
    }
    container_end(&out);
    return out;
}

bool image_write_program(const char *path, Unit *const *units, size_t count,
                         const ModuleRegistry *modules, const char *failure_words, Text *problem) {
    Text image = image_of_program(units, count, modules, failure_words);
    return container_write_ended(&image, path, problem);
}

static void get_image(Reader *reader, void *result) {
    Image *image = result;
    get_modules(reader, image->modules);
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        VECTOR_PUSH(&image->units, get_unit(reader));
    }
    if (image->snapshot != NULL) {
        get_snapshot(reader, image->snapshot, image->modules, &image->units);
    }
}

Image *image_decode(const void *bytes, size_t length, Text *problem) {
    Contents contents;
    Reader reader = container_open(bytes, length, &contents, problem);
    if (contents == CONTENTS_MODULE) {
        reader_fail(&reader, "the image is a module, which can be imported but not run");
    }
    Image *image = NEW(Image);
    image->failure_words = get_string(&reader, &image->arena);
    image->modules = registry_create();
    image->snapshot = contents == CONTENTS_SAVED ? snapshot_create() : NULL;
    if (!reader_decode(&reader, get_image, image)) {
        image_destroy(image);
        return NULL;
    }
    return image;
}

Image *image_read(const char *path, Text *problem) {
    Queue file = {0};
    Image *image = container_read(path, &file, problem)
                       ? image_decode(queue_bytes(&file), file.length, problem)
                       : NULL;
    queue_free(&file);
    return image;
}

void image_destroy(Image *image) {
    if (image != NULL) {
        registry_destroy(image->modules);
        VECTOR_EACH(unit, &image->units) {
            unit_destroy(*unit);
        }
        VECTOR_FREE(&image->units);
        snapshot_destroy(image->snapshot);
        arena_free(&image->arena);
        free(image);
    }
}

void image_disassemble(Text *text, const Image *image) {
    VECTOR_EACH(entry, &image->modules->entries) {
        text_format(text, "module %s\n", (*entry)->module->name);
        Unit *unit = module_unit((*entry)->module, text);
        disassemble_unit(text, unit);
        unit_destroy(unit);
    }
    VECTOR_EACH(unit, &image->units) {
        disassemble_unit(text, *unit);
    }
}

// `ends` has, for each global plus one, how many units must run before it can be let go.
static void note_globals(Table *ends, const Unit *unit, size_t end) {
    VECTOR_EACH(literal, &unit->literals) {
        if (literal->kind == LITERAL_GLOBAL) {
            table_insert(ends, (uint64_t)literal->number + 1)->number = end;
        }
    }
    VECTOR_EACH(export, &unit->exports) {
        table_insert(ends, (uint64_t) export->global + 1)->number = end;
    }
}

// A module may be loaded at any time.
Globals *find_last_uses(Arena *arena, Unit *const *units, size_t count,
                        const ModuleRegistry *modules) {
    Table ends = {0};
    for (size_t i = 0; i < count; i++) {
        note_globals(&ends, units[i], i + 1);
    }
    VECTOR_EACH(entry, &modules->entries) {
        VECTOR_EACH(value, &(*entry)->module->library_values) {
            table_insert(&ends, (uint64_t)value->global + 1)->number = 0;
        }
    }
    Globals *last_uses = ARENA_ARRAY(arena, Globals, count);
    for (size_t i = 0; i < ends.capacity; i++) {
        const TableEntry *entry = &ends.entries[i];
        if (entry->key != 0 && entry->number != 0) {
            VECTOR_PUSH_IN(arena, &last_uses[entry->number - 1], (uint32_t)(entry->key - 1));
        }
    }
    table_free(&ends);
    return last_uses;
}

static bool run_units(Machine *machine, Image *image) {
    const Globals *last_uses = find_last_uses(&image->arena, image->units.items, image->units.count,
                                              system_modules(machine->system));
    for (size_t i = 0; i < image->units.count; i++) {
        Unit *unit = image->units.items[i];
        image->units.items[i] = NULL;
        if (machine_run(machine, unit) == NO_VALUE) {
            return false;
        }
        VECTOR_EACH(global, &last_uses[i]) {
            machine_set_global(machine, *global, VALUE_UNIT);
        }
    }
    return true;
}

static bool run_snapshot(Machine *machine, Image *image, size_t first_name) {
    Value function = snapshot_restore(image->snapshot, machine, &image->units, first_name);
    snapshot_destroy(image->snapshot);
    image->snapshot = NULL;
    return function != NO_VALUE && machine_apply(machine, function, VALUE_UNIT) != NO_VALUE;
}

int image_run(Machine *machine, Image *image) {
    ModuleRegistry *modules = system_modules(machine->system);
    size_t first_name = modules->names.count;
    system_set_failure_words(machine->system, image->failure_words);
    registry_merge(modules, image->modules);
    image->modules = NULL;
    bool returned = image->snapshot != NULL ? run_snapshot(machine, image, first_name)
                                            : run_units(machine, image);
    image_destroy(image);
    if (!returned) {
        system_print_exception(machine->system, stderr);
    }
    return returned ? STATUS_SUCCESS : STATUS_FAILURE;
}
