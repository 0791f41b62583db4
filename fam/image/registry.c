#include "fam/image/registry.h"

#include "lib/base/table.h"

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

// Whether the folder has the module's file. If so and it is sound, `name` now leads to it.
static bool search_folder(ModuleRegistry *registry, const char *name, const char *folder,
                          size_t folder_length, Text *problem) {
    Text path = {0};
    if (name[0] != '/' && folder_length > 0) {
        text_format(&path, "%.*s/", (int)folder_length, folder);
    }
    text_format(&path, "%s.fam", name);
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

static bool search_path(ModuleRegistry *registry, const char *name, Text *problem) {
    for (const char *folders = getenv("FAM_PATH"); folders != NULL && folders[0] != '\0';) {
        size_t length = strcspn(folders, ":");
        if (search_folder(registry, name, folders, length, problem)) {
            return true;
        }
        folders += length + (folders[length] == ':');
    }
    return false;
}

static ModuleEntry *locate(ModuleRegistry *registry, const char *name, const char *folder,
                           size_t folder_length, Text *problem) {
    if (registry_entry(registry, name) == NULL &&
        !(folder_length > 0 && search_folder(registry, name, folder, folder_length, problem)) &&
        !search_folder(registry, name, "", 0, problem) && !search_path(registry, name, problem) &&
        registry->library.supply != NULL) {
        Module *module = registry->library.supply(registry->library.context, name);
        if (module != NULL) {
            registry_name(registry, copy_string(name), registry_add(registry, module, NULL));
        }
    }
    return registry_entry(registry, name);
}

static void demand_compilation(Text *problem, const char *name) {
    text_format(problem, "Module %s must be compiled", name);
}

static void include(EntryList *reached, ModuleEntry *entry) {
    if (entry->state == MODULE_UNCHECKED) {
        entry->state = MODULE_CHECKED;
        VECTOR_PUSH(reached, entry);
    }
}

static bool check_imports(ModuleRegistry *registry, const ModuleEntry *entry, EntryList *reached,
                          Text *problem) {
    size_t folder_length =
        entry->path != NULL ? (size_t)(strrchr(entry->path, '/') - entry->path) : 0;
    VECTOR_EACH(import, &entry->module->imports) {
        ModuleEntry *imported = locate(registry, import->name, entry->path, folder_length, problem);
        if (imported == NULL) {
            demand_compilation(problem, import->name);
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
    ModuleEntry *found =
        locate(registry, name, folder, folder != NULL ? strlen(folder) : 0, problem);
    if (found == NULL) {
        demand_compilation(problem, name);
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
