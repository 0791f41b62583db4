// The primitives through which running code gets at modules: see fam/image/module.h.
#include "fam/image/registry.h"

// The module's unit if it is to be run, or else NULL with the reason.
static Unit *unit_to_run(const ModuleEntry *entry, Text *problem) {
    if (entry->state == MODULE_RUNNING) {
        text_format(problem, "Module %s imports itself", entry->module->name);
        return NULL;
    }
    return module_unit(entry->module, problem);
}

static Value fail_to_link(Machine *machine, Text *problem) {
    system_print_message(machine->system, text_string(problem));
    text_free(problem);
    return machine_fail(machine, "link");
}

static Value import(Machine *machine, Value *arguments, uint32_t latest_epoch) {
    ModuleRegistry *registry = system_modules(machine->system);
    Text problem = {0};
    ModuleEntry *entry = registry_entry(registry, string_bytes(machine->base, arguments[0]));
    if (entry == NULL || entry->state == MODULE_UNCHECKED) {
        // The library's hooks may collect.
        char *name = copy_string(string_bytes(machine->base, arguments[0]));
        entry = registry_find_entry(registry, name, NULL, &problem);
        free(name);
    }
    if (entry == NULL) {
        return fail_to_link(machine, &problem);
    }
    if (strcmp(entry->module->version, string_bytes(machine->base, arguments[1])) != 0) {
        text_format(&problem, "Module %s has a new interface: its importer must be compiled",
                    entry->module->name);
        return fail_to_link(machine, &problem);
    }
    if (entry->epoch > latest_epoch) {
        text_format(&problem, "Module %s has new abstract types: its importer must be compiled",
                    entry->module->name);
        return fail_to_link(machine, &problem);
    }
    if (entry->state == MODULE_LOADED) {
        return entry->value;
    }
    Unit *unit = unit_to_run(entry, &problem);
    if (unit == NULL) {
        return fail_to_link(machine, &problem);
    }
    entry->state = MODULE_RUNNING;
    Value value = machine_run(machine, unit);
    entry->state = value != NO_VALUE ? MODULE_LOADED : MODULE_CHECKED;
    entry->value = value != NO_VALUE ? value : VALUE_UNIT;
    return value;
}

Value primitive_import_module(Machine *machine, Value *arguments) {
    return import(machine, arguments, UINT32_MAX);
}

Value primitive_import_unchanged(Machine *machine, Value *arguments) {
    return import(machine, arguments, (uint32_t)small_number(arguments[2]));
}

Value primitive_module_epoch(Machine *machine, Value *arguments) {
    (void)arguments;
    return small_value((int32_t)system_modules(machine->system)->epoch);
}

// A built-in module's block ends with its directory: a block of each name and its value in turn.
Value primitive_module_value(Machine *machine, Value *arguments) {
    Base base = machine->base;
    Value block = arguments[0];
    Value directory = object_fields(base, block)[header_size(object_header(base, block)) - 1];
    const Value *fields = object_fields(base, directory);
    const char *name = string_bytes(base, arguments[1]);
    for (uint32_t i = 0; i < header_size(object_header(base, directory)); i += 2) {
        if (strcmp(string_bytes(base, fields[i]), name) == 0) {
            return fields[i + 1];
        }
    }
    Text problem = {0};
    text_format(&problem, "A module needs a built-in value that this version lacks: %.40s", name);
    return fail_to_link(machine, &problem);
}
