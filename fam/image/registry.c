#include "fam/image/registry.h"

#include "lib/base/table.h"

#include <unistd.h>

typedef VECTOR(ModuleEntry *) EntryList;

ModuleRegistry *registry_create(void) {
    return NEW(ModuleRegistry);
}

void registry_destroy(ModuleRegistry *registry) {
    if (registry == NULL) {
        return;
    }
    VECTOR_EACH(entry, &registry->entries) {
        module_destroy((*entry)->module);
        free((*entry)->path);
        free(*entry);
    }
    VECTOR_EACH(name, &registry->names) {
        free(name->name);
    }
    VECTOR_FREE(&registry->entries);
    VECTOR_FREE(&registry->names);
    free(registry);
}

void registry_visit_roots(ModuleRegistry *registry, RootVisitor *visit, void *context) {
    VECTOR_EACH(entry, &registry->entries) {
        visit(context, &(*entry)->value);
    }
}

void registry_set_library(ModuleRegistry *registry, LibraryHooks hooks) {
    registry->library = hooks;
}

size_t registry_add(ModuleRegistry *registry, Module *module, char *path) {
    ModuleEntry *entry = NEW(ModuleEntry);
    entry->module = module;
    entry->path = path;
    entry->epoch = registry->epoch;
    VECTOR_PUSH(&registry->entries, entry);
    return registry->entries.count - 1;
}

void registry_name(ModuleRegistry *registry, char *name, size_t entry) {
    VECTOR_PUSH(&registry->names, (ModuleName){name, entry});
}

void registry_merge(ModuleRegistry *registry, ModuleRegistry *from) {
    size_t first = registry->entries.count;
    VECTOR_EACH(entry, &from->entries) {
        VECTOR_PUSH(&registry->entries, *entry);
    }
    VECTOR_EACH(name, &from->names) {
        registry_name(registry, name->name, first + name->entry);
    }
    from->entries.count = from->names.count = 0;
    registry_destroy(from);
}

ModuleEntry *registry_entry(const ModuleRegistry *registry, const char *name) {
    for (size_t i = registry->names.count; i-- > 0;) {
        if (strcmp(registry->names.items[i].name, name) == 0) {
            return registry->entries.items[registry->names.items[i].entry];
        }
    }
    return NULL;
}

// Some name of the module that came from this file, or NULL.
static const ModuleName *name_for_path(const ModuleRegistry *registry, const char *path) {
    VECTOR_EACH(name, &registry->names) {
        const char *known = registry->entries.items[name->entry]->path;
        if (known != NULL && path != NULL && strcmp(known, path) == 0) {
            return name;
        }
    }
    return NULL;
}

bool registry_has_file(const ModuleRegistry *registry, const char *path) {
    char *canonical = realpath(path, NULL);
    bool has_file = name_for_path(registry, canonical) != NULL;
    free(canonical);
    return has_file;
}

static void forget(ModuleRegistry *registry, ModuleEntry *entry) {
    size_t kept = 0;
    VECTOR_EACH(name, &registry->names) {
        if (registry->entries.items[name->entry] == entry) {
            free(name->name);
        } else {
            registry->names.items[kept++] = *name;
        }
    }
    registry->names.count = kept;
    entry->state = MODULE_UNCHECKED;
    entry->value = VALUE_UNIT;
}

static bool imports_are_checked(const ModuleRegistry *registry, const Module *module) {
    VECTOR_EACH(import, &module->imports) {
        const ModuleEntry *imported = registry_entry(registry, import->name);
        if (imported == NULL || imported->state == MODULE_UNCHECKED) {
            return false;
        }
    }
    return true;
}

// Forgets a module, and unloads all that import it.
static void retire(ModuleRegistry *registry, ModuleEntry *retired) {
    forget(registry, retired);
    registry->epoch++;
    for (bool changed = true; changed;) {
        changed = false;
        VECTOR_EACH(slot, &registry->entries) {
            ModuleEntry *entry = *slot;
            if (entry->state != MODULE_UNCHECKED && !imports_are_checked(registry, entry->module)) {
                entry->state = MODULE_UNCHECKED;
                entry->value = VALUE_UNIT;
                entry->epoch = registry->epoch;
                changed = true;
            }
        }
    }
}

void registry_define(ModuleRegistry *registry, Module *module, const char *path) {
    char *canonical = path != NULL ? realpath(path, NULL) : NULL;
    ModuleEntry *namesake = registry_entry(registry, module->name);
    if (namesake != NULL) {
        retire(registry, namesake);
    }
    const ModuleName *overwritten = name_for_path(registry, canonical);
    if (overwritten != NULL) {
        retire(registry, registry->entries.items[overwritten->entry]);
    }
    registry_name(registry, copy_string(module->name), registry_add(registry, module, canonical));
}

static bool link_module(const LibraryHooks *library, Module *module, Text *problem) {
    VECTOR_EACH(value, &module->library_values) {
        if (library->link == NULL || !library->link(library->context, value)) {
            text_format(problem, "it needs a library value that this version lacks: %.40s",
                        value->name);
            return false;
        }
    }
    return true;
}

static Module *read_module(const ModuleRegistry *registry, const char *path, Text *problem) {
    Queue file = {0};
    Text reason = {0};
    Module *module = container_read(path, &file, &reason)
                         ? module_decode(queue_bytes(&file), file.length, &reason)
                         : NULL;
    if (module == NULL || !link_module(&registry->library, module, &reason)) {
        text_format(problem, "%s: %s\n", path, text_string(&reason));
        module_destroy(module);
        module = NULL;
    }
    queue_free(&file);
    text_free(&reason);
    return module;
}

// Where a module is looked for, in order. The current folder has no length.
typedef struct {
    const char *text;
    int length;
} Folder;

typedef VECTOR(Folder) Folders;

// `beside` is the importer's, and may have no length either.
static Folders folders_to_search(Folder beside) {
    Folders folders = {0};
    if (beside.length > 0) {
        VECTOR_PUSH(&folders, beside);
    }
    VECTOR_PUSH(&folders, (Folder){"", 0});
    for (const char *list = getenv("FAM_PATH"); list != NULL && list[0] != '\0';) {
        size_t length = strcspn(list, ":");
        if (length > 0) {
            VECTOR_PUSH(&folders, (Folder){list, (int)length});
        }
        list += length + (list[length] == ':');
    }
    return folders;
}

static Text path_in(Folder folder, const char *name, const char *extension) {
    Text path = {0};
    if (name[0] != '/' && folder.length > 0) {
        text_format(&path, "%.*s%s", folder.length, folder.text,
                    folder.text[folder.length - 1] == '/' ? "" : "/");
    }
    text_format(&path, "%s%s", name, extension);
    return path;
}

// Whether the folder has the module's file. If so and it is sound, `name` now leads to it.
static bool search_folder(ModuleRegistry *registry, const char *name, Folder folder,
                          Text *problem) {
    Text path = path_in(folder, name, ".fam");
    char *canonical = realpath(text_string(&path), NULL);
    bool present = canonical != NULL;
    const ModuleName *known = name_for_path(registry, canonical);
    Module *module =
        present && known == NULL ? read_module(registry, text_string(&path), problem) : NULL;
    if (module != NULL) {
        registry_name(registry, copy_string(name), registry_add(registry, module, canonical));
    } else {
        if (known != NULL) {
            registry_name(registry, copy_string(name), known->entry);
        }
        free(canonical);
    }
    text_free(&path);
    return present;
}

// Whether there is such a module, sound or not.
static bool search(ModuleRegistry *registry, const char *name, Folder beside, Text *problem) {
    if (registry_entry(registry, name) != NULL) {
        return true;
    }
    Folders folders = folders_to_search(beside);
    bool present = false;
    VECTOR_EACH(folder, &folders) {
        present = present || search_folder(registry, name, *folder, problem);
    }
    VECTOR_FREE(&folders);
    if (present || registry->library.supply == NULL) {
        return present;
    }
    Module *module = registry->library.supply(registry->library.context, name);
    if (module != NULL) {
        registry_name(registry, copy_string(name), registry_add(registry, module, NULL));
    }
    return module != NULL;
}

static void demand_compilation(Text *problem, const char *name) {
    text_format(problem, "Module %s must be compiled", name);
}

static void explain_absence(Text *problem, const char *name, Folder beside) {
    Folders folders = folders_to_search(beside);
    Text source = {0};
    text_append(problem, "\nI looked for");
    for (size_t i = 0; i < (name[0] == '/' ? 1 : folders.count); i++) {
        Folder folder = folders.items[i].length > 0 ? folders.items[i] : (Folder){".", 1};
        Text path = path_in(folder, name, ".fam");
        text_format(problem, "%s %s", i > 0 ? "," : "", path.bytes);
        text_free(&path);
        if (source.length == 0) {
            source = path_in(folders.items[i], name, ".ml");
        }
        if (access(source.bytes, F_OK) != 0) {
            text_free(&source);
        }
    }
    if (source.length > 0) {
        text_format(problem, "\nRun: ml -c %s", source.bytes);
    } else {
        text_append(problem,
                    "\nRun ml -c on the file that defines it, or add its folder to FAM_PATH");
    }
    text_free(&source);
    VECTOR_FREE(&folders);
}

static ModuleEntry *locate(ModuleRegistry *registry, const char *name, Folder beside,
                           Text *problem) {
    bool present = search(registry, name, beside, problem);
    ModuleEntry *entry = registry_entry(registry, name);
    if (entry == NULL) {
        demand_compilation(problem, name);
    }
    if (!present) {
        explain_absence(problem, name, beside);
    }
    return entry;
}

static Folder whole_folder(const char *folder) {
    return (Folder){folder, folder != NULL ? (int)strlen(folder) : 0};
}

bool registry_can_find(ModuleRegistry *registry, const char *name, const char *folder) {
    Text ignored = {0};
    bool present = search(registry, name, whole_folder(folder), &ignored);
    text_free(&ignored);
    return present;
}

static void include(EntryList *reached, ModuleEntry *entry) {
    if (entry->state == MODULE_UNCHECKED) {
        entry->state = MODULE_CHECKED;
        VECTOR_PUSH(reached, entry);
    }
}

static bool check_imports(ModuleRegistry *registry, const ModuleEntry *entry, EntryList *reached,
                          Text *problem) {
    Folder beside = {entry->path, entry->path ? (int)(strrchr(entry->path, '/') - entry->path) : 0};
    VECTOR_EACH(import, &entry->module->imports) {
        ModuleEntry *imported = locate(registry, import->name, beside, problem);
        if (imported == NULL) {
            return false;
        }
        include(reached, imported);
        if (strcmp(imported->module->version, import->version) != 0) {
            demand_compilation(problem, entry->module->name);
            return false;
        }
    }
    return true;
}

ModuleEntry *registry_find_entry(ModuleRegistry *registry, const char *name, const char *folder,
                                 Text *problem) {
    ModuleEntry *found = locate(registry, name, whole_folder(folder), problem);
    if (found == NULL) {
        return NULL;
    }
    EntryList reached = {0};
    include(&reached, found);
    bool sound = true;
    for (size_t i = 0; sound && i < reached.count; i++) {
        sound = check_imports(registry, reached.items[i], &reached, problem);
    }
    for (size_t i = 0; !sound && i < reached.count; i++) {
        ModuleEntry *entry = reached.items[i];
        entry->state = MODULE_UNCHECKED;
        // Its file is read again next time, in case another process has compiled it by then.
        if (entry->path != NULL) {
            forget(registry, entry);
        }
    }
    VECTOR_FREE(&reached);
    return sound ? found : NULL;
}

const Module *registry_find(ModuleRegistry *registry, const char *name, const char *folder,
                            Text *problem) {
    const ModuleEntry *entry = registry_find_entry(registry, name, folder, problem);
    return entry != NULL ? entry->module : NULL;
}

const char *registry_path_of(const ModuleRegistry *registry, const char *name) {
    return registry_entry(registry, name)->path;
}

uint32_t registry_epoch_of(const ModuleRegistry *registry, const char *name) {
    return registry_entry(registry, name)->epoch;
}

bool registry_reaches(const ModuleRegistry *registry, const char *name, const char *target) {
    const ModuleEntry *wanted = registry_entry(registry, target);
    EntryList pending = {0};
    Table seen = {0};
    VECTOR_PUSH(&pending, registry_entry(registry, name));
    while (wanted != NULL && pending.count > 0) {
        const ModuleEntry *entry = VECTOR_POP(&pending);
        if (table_insert(&seen, (uintptr_t)entry)->number++ == 0) {
            VECTOR_EACH(import, &entry->module->imports) {
                VECTOR_PUSH(&pending, registry_entry(registry, import->name));
            }
        }
    }
    bool reaches = wanted != NULL && table_find(&seen, (uintptr_t)wanted) != NULL;
    VECTOR_FREE(&pending);
    table_free(&seen);
    return reaches;
}
