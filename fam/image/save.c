// Nothing here allocates in the heap, so an object's value identifies it throughout.
#include "fam/image/snapshot.h"

#include "fam/continuations.h"
#include "fam/image/unit_codec.h"
#include "fam/loader.h"
#include "fam/prims/files.h"
#include "fam/prims/foreign.h"
#include "fam/prims/support.h"
#include "fam/system_state.h"

typedef struct {
    const LoadedUnit *loaded;
    bool *function_reached, *literal_reached;
} SavedUnit;

typedef struct {
    Machine *machine;
    Value function;
    // Both tables give a position in the vector, plus one.
    VECTOR(Value) objects;
    Table object_numbers;
    VECTOR(SavedUnit) units;
    Table unit_numbers;
    VECTOR(const Function *) unscanned; // functions whose code has yet to be looked through
    const ModuleRegistry *modules;      // NULL unless some saved code imports
    Text records, links, roots, file;
    size_t root_count;
    bool has_continuation; // which cannot be saved
} Saver;

static Link link_to(Saver *saver, Value value) {
    if (is_small(value)) {
        return link_of_small(value);
    }
    TableEntry *entry = table_insert(&saver->object_numbers, value);
    if (entry->number == 0) {
        VECTOR_PUSH(&saver->objects, value);
        entry->number = saver->objects.count;
    }
    return (Link)(2 * entry->number - 1);
}

static void save_root(Saver *saver, RootKind kind, size_t unit, size_t index, Value value) {
    put_byte(&saver->roots, (uint8_t)kind);
    if (kind == ROOT_LITERAL) {
        put_number(&saver->roots, unit);
    }
    put_number(&saver->roots, index);
    put_number(&saver->roots, link_to(saver, value));
    saver->root_count++;
}

static size_t unit_number(Saver *saver, const LoadedUnit *loaded) {
    TableEntry *entry = table_insert(&saver->unit_numbers, (uintptr_t)loaded);
    if (entry->number == 0) {
        VECTOR_PUSH(&saver->units,
                    (SavedUnit){loaded, NEW_ARRAY(bool, loaded->unit->functions.count),
                                NEW_ARRAY(bool, loaded->unit->literals.count)});
        entry->number = saver->units.count;
    }
    return entry->number - 1;
}

static void reach_function(Saver *saver, size_t unit, size_t index) {
    SavedUnit *saved = &saver->units.items[unit];
    if (!saved->function_reached[index]) {
        saved->function_reached[index] = true;
        VECTOR_PUSH(&saver->unscanned, &saved->loaded->functions[index]);
    }
}

static void reach_literal(Saver *saver, size_t unit, size_t index) {
    SavedUnit *saved = &saver->units.items[unit];
    Value value = saved->loaded->owner.values[index];
    if (!saved->literal_reached[index] && value != NO_VALUE) {
        saved->literal_reached[index] = true;
        save_root(saver, ROOT_LITERAL, unit, index, value);
    }
}

static void reach_globals(Saver *saver, const Module *module) {
    Text problem = {0};
    Unit *unit = module_unit(module, &problem);
    for (size_t i = 0; unit != NULL && i < unit->literals.count; i++) {
        uint32_t global = (uint32_t)unit->literals.items[i].number;
        if (unit->literals.items[i].kind == LITERAL_GLOBAL) {
            save_root(saver, ROOT_GLOBAL, 0, global, machine_global(saver->machine, global));
        }
    }
    unit_destroy(unit);
    text_free(&problem);
}

// Which module is imported is known only when the code runs, so all are saved.
static void reach_modules(Saver *saver) {
    const ModuleRegistry *modules = saver->modules = system_modules(saver->machine->system);
    for (size_t i = 0; i < modules->names.count; i++) {
        const ModuleEntry *entry = modules->entries.items[modules->names.items[i].entry];
        if (entry->epoch != 0) {
            save_root(saver, ROOT_EPOCH, 0, i, small_value((int32_t)entry->epoch));
        }
        if (entry->state == MODULE_LOADED) {
            save_root(saver, ROOT_MODULE, 0, i, entry->value);
        } else {
            reach_globals(saver, entry->module);
        }
    }
}

static bool imports(int32_t primitive) {
    return primitive == PRIMITIVE_import_module || primitive == PRIMITIVE_import_unchanged;
}

static void scan_function(Saver *saver, const Function *function) {
    size_t unit = unit_number(saver, function->unit);
    if (function->code->shape != 0) {
        reach_function(saver, unit, function->code->worker);
    }
    VECTOR_EACH(instruction, &function->code->instructions) {
        OperandKind kind = opcode_info[instruction->opcode].first;
        if (kind == OPERAND_FUNCTION) {
            reach_function(saver, unit, (size_t)instruction->first);
        } else if (kind == OPERAND_LITERAL) {
            reach_literal(saver, unit, (size_t)instruction->first);
        } else if (kind == OPERAND_PRIMITIVE && imports(instruction->first) && !saver->modules) {
            reach_modules(saver);
        }
    }
}

static void save_handle(Saver *saver, Value handle) {
    Text *out = &saver->records;
    const ResourceType *type = heap_resource_type(&saver->machine->heap, handle);
    const void *resource = heap_resource(&saver->machine->heap, handle);
    if (type == &binding_resource) {
        const Binding *binding = resource;
        put_byte(out, SAVED_BINDING);
        put_string(out, binding->library);
        put_string(out, binding->symbol);
        put_string(out, binding->letters);
    } else if (type == &weak_resource) {
        put_byte(out, SAVED_WEAK);
        put_number(out, weak_target(saver->machine->base, handle) != NO_VALUE);
    } else if (type == &buffer_resource) {
        const Buffer *buffer = resource;
        put_byte(out, SAVED_BUFFER);
        put_bytes(out, buffer->bytes, buffer->size);
    } else {
        const Stream *stream = resource;
        put_byte(out, SAVED_STREAM);
        put_number(out, stream->kind);
        put_bytes(out, queue_bytes(&stream->arrived),
                  stream->kind == STREAM_TERMINAL ? 0 : stream->arrived.length);
    }
}

static void save_closure(Saver *saver, Value closure) {
    const Function *function = closure_function(saver->machine->base, closure);
    size_t unit = unit_number(saver, function->unit);
    put_byte(&saver->records, SAVED_CLOSURE);
    put_number(&saver->records, unit);
    put_number(&saver->records, function_index(function));
    reach_function(saver, unit, function_index(function));
}

static void save_record(Saver *saver, Value object) {
    Base base = saver->machine->base;
    Text *out = &saver->records;
    switch (object_kind(base, object)) {
    case KIND_BLOCK:
        put_byte(out, SAVED_BLOCK);
        put_number(out, object_tag(base, object));
        put_number(out, header_size(object_header(base, object)));
        break;
    case KIND_CLOSURE:
        save_closure(saver, object);
        break;
    case KIND_REF:
        put_byte(out, SAVED_REF);
        break;
    case KIND_ARRAY:
        put_byte(out, object_tag(base, object) == VECTOR_TAG ? SAVED_VECTOR : SAVED_ARRAY);
        put_number(out, object_length(base, object));
        break;
    case KIND_STRING:
        put_byte(out, object_tag(base, object) == BYTES_TAG ? SAVED_BYTES : SAVED_STRING);
        put_bytes(out, string_bytes(base, object), object_length(base, object));
        break;
    case KIND_BIGNUM:
        put_byte(out, SAVED_BIGNUM);
        put_number(out, object_tag(base, object));
        put_bytes(out, bignum_limbs(base, object), object_length(base, object));
        break;
    case KIND_REAL:
        put_byte(out, SAVED_REAL);
        put_real(out, real_number(base, object));
        break;
    case KIND_HANDLE:
        save_handle(saver, object);
        break;
    }
}

static void save_links(Saver *saver, Value object) {
    Base base = saver->machine->base;
    Kind kind = object_kind(base, object);
    const Value *fields = object_fields(base, object);
    bool has_target = kind == KIND_HANDLE &&
                      heap_resource_type(&saver->machine->heap, object) == &weak_resource &&
                      weak_target(base, object) != NO_VALUE;
    size_t end = kind_holds_values(kind) || has_target ? object_words(fields - 1) - 1 : 0;
    for (size_t i = first_linked_field(kind); i < end; i++) {
        put_number(&saver->links, link_to(saver, fields[i]));
    }
}

// Breadth first, with `objects` as the queue.
static void trace(Saver *saver) {
    for (size_t next = 0; next < saver->objects.count; next++) {
        if (is_segment(saver->machine->base, saver->objects.items[next])) {
            saver->has_continuation = true;
            return;
        }
        save_record(saver, saver->objects.items[next]);
        save_links(saver, saver->objects.items[next]);
        while (saver->unscanned.count > 0) {
            scan_function(saver, VECTOR_POP(&saver->unscanned));
        }
    }
}

static void put_saved_unit(Text *out, const SavedUnit *saved) {
    Instruction nothing[] = {{.opcode = OP_Int}, {.opcode = OP_Return}};
    const Unit *whole = saved->loaded->unit;
    Unit *unit = unit_create(whole->source_name);
    unit->origins = whole->origins;
    for (size_t i = 0; i < whole->functions.count; i++) {
        FunctionCode function = whole->functions.items[i];
        if (!saved->function_reached[i]) {
            function = (FunctionCode){.instructions = {nothing, COUNT_OF(nothing), 0}};
        }
        VECTOR_PUSH_IN(&unit->arena, &unit->functions, function);
    }
    for (size_t i = 0; i < whole->literals.count; i++) {
        VECTOR_PUSH_IN(&unit->arena, &unit->literals, (Literal){.kind = LITERAL_VARIABLE});
    }
    put_unit(out, unit);
    unit_destroy(unit);
}

static void put_snapshot(void *context) {
    Saver *saver = context;
    link_to(saver, saver->function); // object 0
    trace(saver);
    table_free(&saver->object_numbers);
    Text *out = &saver->file;
    container_begin(out, CONTENTS_SAVED);
    put_string(out, system_failure_words(saver->machine->system));
    put_modules(out, saver->modules);
    put_number(out, saver->units.count);
    VECTOR_EACH(saved, &saver->units) {
        put_saved_unit(out, saved);
    }
    put_number(out, saver->objects.count);
    put_part(out, &saver->records);
    put_part(out, &saver->links);
    put_number(out, saver->root_count);
    put_part(out, &saver->roots);
    container_end(out);
}

static void saver_free(Saver *saver) {
    VECTOR_EACH(saved, &saver->units) {
        free(saved->function_reached);
        free(saved->literal_reached);
    }
    VECTOR_FREE(&saver->objects);
    VECTOR_FREE(&saver->units);
    VECTOR_FREE(&saver->unscanned);
    table_free(&saver->object_numbers);
    table_free(&saver->unit_numbers);
    text_free(&saver->records);
    text_free(&saver->links);
    text_free(&saver->roots);
    text_free(&saver->file);
}

Value primitive_save_image(Machine *machine, Value *arguments) {
    const char *path = c_string(machine->base, arguments[0]);
    if (path == NULL) {
        return machine_fail(machine, "saveimage");
    }
    Saver saver = {.machine = machine, .function = arguments[1]};
    bool fits = attempt(put_snapshot, &saver);
    bool written =
        fits && !saver.has_continuation &&
        replace_file(path, saver.file.bytes, saver.file.length, &machine->heap.attention) == 0;
    saver_free(&saver);
    return written ? VALUE_UNIT : machine_fail(machine, fits ? "saveimage" : "collect");
}
