// A snapshot is read and checked whole before any of it enters the heap. It is then built in two
// passes, since it may have cycles: every object is made, and then every link is set.
#include "fam/image/snapshot.h"

#include "fam/loader.h"
#include "fam/prims/foreign.h"
#include "fam/prims/integers.h"
#include "fam/prims/support.h"
#include "fam/system_state.h"
#include "fam/verifier.h"

typedef struct {
    SavedKind kind;
    uint32_t tag;  // of a block, bignum or stream
    uint32_t size; // how many links or bytes it has
    union {
        const char *bytes;
        const char **names; // a binding's library, symbol and signature
        double real;
        struct {
            uint32_t unit, function;
        };
    };
} Record;

typedef struct {
    RootKind kind;
    uint32_t unit, index;
    Link link;
} Root;

struct Snapshot {
    Arena arena; // holds bytes and names
    VECTOR(Record) records;
    VECTOR(Link) links;
    VECTOR(Root) roots;
};

enum { BINDING_NAMES = 3 };

static bool has_links(const Record *record) {
    return record->kind <= SAVED_ARRAY || record->kind == SAVED_VECTOR ||
           record->kind == SAVED_WEAK;
}

static const Unit *get_unit_index(Reader *reader, const UnitList *units, uint32_t *index) {
    *index = get_index(reader, units->count);
    return reader->failed ? NULL : units->items[*index];
}

static void get_closure(Reader *reader, const UnitList *units, Record *record) {
    const Unit *unit = get_unit_index(reader, units, &record->unit);
    if (unit != NULL) {
        record->function = get_index(reader, unit->functions.count);
        record->size = unit->functions.items[record->function].capture_count;
    }
}

static void get_contents(Reader *reader, Arena *arena, Record *record) {
    size_t length;
    record->bytes = get_copy(reader, arena, &length);
    record->size = (uint32_t)length;
    if (record->kind == SAVED_BIGNUM && length % sizeof(Limb) != 0) {
        reader_fail(reader, "the image is malformed: an integer has part of a limb");
    }
}

static Record get_record(Reader *reader, Arena *arena, const UnitList *units) {
    Record record = {.kind = (SavedKind)get_byte(reader)};
    switch (record.kind) {
    case SAVED_BLOCK:
        record.tag = (uint32_t)get_number(reader, MAX_TAG);
        record.size = (uint32_t)get_number(reader, MAX_FIELDS);
        break;
    case SAVED_CLOSURE:
        get_closure(reader, units, &record);
        break;
    case SAVED_REF:
        record.size = 1;
        break;
    case SAVED_WEAK:
        record.size = (uint32_t)get_number(reader, 1);
        break;
    case SAVED_ARRAY:
    case SAVED_VECTOR:
        record.size = 1 + get_count(reader); // its origin, then its elements
        break;
    case SAVED_BIGNUM:
    case SAVED_STREAM:
        record.tag = (uint32_t)get_number(reader, record.kind == SAVED_STREAM ? STREAM_CHANNEL : 1);
        get_contents(reader, arena, &record);
        break;
    case SAVED_STRING:
    case SAVED_BYTES:
    case SAVED_BUFFER:
        get_contents(reader, arena, &record);
        break;
    case SAVED_REAL:
        record.real = get_real(reader);
        break;
    case SAVED_BINDING:
        record.names = ARENA_ARRAY(arena, const char *, BINDING_NAMES);
        for (int i = 0; i < BINDING_NAMES; i++) {
            record.names[i] = get_string(reader, arena);
        }
        break;
    default:
        reader_fail(reader, "the image has a kind of value that this version lacks");
    }
    return record;
}

static Link get_link(Reader *reader, const Snapshot *snapshot) {
    Link link = (Link)get_number(reader, UINT32_MAX);
    if (!is_small(link) && link / 2 >= snapshot->records.count) {
        reader_fail(reader, "the image is malformed: a link leads to no object");
    }
    return link;
}

static Root get_root(Reader *reader, const Snapshot *snapshot, const ModuleRegistry *modules,
                     const UnitList *units) {
    Root root = {.kind = (RootKind)get_number(reader, ROOT_EPOCH)};
    size_t places = root.kind == ROOT_GLOBAL ? MAX_GLOBALS : modules->names.count;
    if (root.kind == ROOT_LITERAL) {
        const Unit *unit = get_unit_index(reader, units, &root.unit);
        places = unit != NULL ? unit->literals.count : 0;
    }
    root.index = get_index(reader, places);
    root.link = get_link(reader, snapshot);
    return root;
}

static bool starts_with_function(const Snapshot *snapshot, const UnitList *units) {
    const Record *first = snapshot->records.items;
    return first != NULL && first->kind == SAVED_CLOSURE &&
           units->items[first->unit]->functions.items[first->function].arity == 1;
}

Snapshot *snapshot_create(void) {
    return NEW(Snapshot);
}

void get_snapshot(Reader *reader, Snapshot *snapshot, const ModuleRegistry *modules,
                  const UnitList *units) {
    size_t link_count = 0;
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        Record record = get_record(reader, &snapshot->arena, units);
        link_count += has_links(&record) ? record.size : 0;
        VECTOR_PUSH(&snapshot->records, record);
    }
    for (; link_count > 0 && !reader->failed; link_count--) {
        VECTOR_PUSH(&snapshot->links, get_link(reader, snapshot));
    }
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        VECTOR_PUSH(&snapshot->roots, get_root(reader, snapshot, modules, units));
    }
    if (!reader->failed && !starts_with_function(snapshot, units)) {
        reader_fail(reader, "the image is malformed: what it saves is not a function");
    }
}

void snapshot_destroy(Snapshot *snapshot) {
    if (snapshot != NULL) {
        arena_free(&snapshot->arena);
        VECTOR_FREE(&snapshot->records);
        VECTOR_FREE(&snapshot->links);
        VECTOR_FREE(&snapshot->roots);
        free(snapshot);
    }
}

typedef struct {
    const Snapshot *snapshot;
    Machine *machine;
    VECTOR(LoadedUnit *) units;
    // The objects made so far. As an array in the heap, it costs a minor collection nothing.
    Value objects;
} Builder;

static Value make_closure(const Builder *builder, const Record *record) {
    Machine *machine = builder->machine;
    const Function *function = &builder->units.items[record->unit]->functions[record->function];
    if (record->size == 0) {
        return static_closure(machine->base, function);
    }
    Value closure = machine_new_object(machine, KIND_CLOSURE, CLOSURE_CAPTURES + record->size, 0);
    if (closure != NO_VALUE) {
        object_fields(machine->base, closure)[CLOSURE_FUNCTION] =
            function_value(machine->base, function);
    }
    return closure;
}

static Value make_array(Machine *machine, size_t length, uint32_t tag) {
    Value array = machine_new_sized(machine, KIND_ARRAY, length, tag);
    if (array != NO_VALUE) {
        Value *origin = &object_fields(machine->base, array)[ARRAY_ORIGIN];
        heap_fill(&machine->heap, origin, 1 + length, VALUE_UNIT);
    }
    return array;
}

static Value make_bytes(Machine *machine, const Record *record) {
    Value bytes = machine_new_sized(machine, KIND_STRING, record->size, BYTES_TAG);
    if (bytes != NO_VALUE) {
        memcpy(string_bytes(machine->base, bytes), record->bytes, record->size);
    }
    return bytes;
}

// A channel comes back with what had arrived, and with its command gone.
static Value make_stream(Machine *machine, const Record *record) {
    if (record->tag == STREAM_TERMINAL) {
        return primitive_stream_terminal(machine, NULL);
    }
    if (record->tag == STREAM_ERRORS) {
        return primitive_stream_errors(machine, NULL);
    }
    Stream *stream = stream_create((StreamKind)record->tag);
    Value handle = stream != NULL ? make_handle(machine, &stream_resource, stream) : NO_VALUE;
    return handle != NO_VALUE && queue_append(&stream->arrived, record->bytes, record->size)
               ? handle
               : machine_fail(machine, "collect");
}

static Value make_object(const Builder *builder, const Record *record) {
    Machine *machine = builder->machine;
    switch (record->kind) {
    case SAVED_BLOCK:
        return machine_new_object(machine, KIND_BLOCK, record->size, record->tag);
    case SAVED_CLOSURE:
        return make_closure(builder, record);
    case SAVED_REF:
        return machine_new_object(machine, KIND_REF, 1, 0);
    case SAVED_ARRAY:
        return make_array(machine, record->size - 1, 0);
    case SAVED_VECTOR:
        return make_array(machine, record->size - 1, VECTOR_TAG);
    case SAVED_BYTES:
        return make_bytes(machine, record);
    case SAVED_STRING:
        return machine_new_string(machine, record->bytes, record->size);
    case SAVED_BIGNUM:
        return integer_from_limbs(machine, (const void *)record->bytes, record->size / sizeof(Limb),
                                  record->tag != 0);
    case SAVED_REAL:
        return machine_new_real(machine, record->real);
    case SAVED_STREAM:
        return make_stream(machine, record);
    case SAVED_WEAK:
        return make_weak(machine);
    case SAVED_BUFFER:
        return make_buffer(machine, record->bytes, record->size);
    case SAVED_BINDING:
        return make_binding(machine, record->names[0], record->names[1], record->names[2]);
    }
    return NO_VALUE;
}

static bool make_objects(Builder *builder) {
    Machine *machine = builder->machine;
    size_t count = builder->snapshot->records.count;
    builder->objects = make_array(machine, count, 0);
    for (size_t i = 0; builder->objects != NO_VALUE && i < count; i++) {
        Value object = make_object(builder, &builder->snapshot->records.items[i]);
        if (object == NO_VALUE) {
            return false;
        }
        heap_store(&machine->heap, array_elements(machine->base, builder->objects) + i, object);
    }
    return builder->objects != NO_VALUE;
}

static Value follow(const Builder *builder, Link link) {
    return is_small(link) ? small_of_link(link)
                          : array_elements(builder->machine->base, builder->objects)[link / 2];
}

static void link_objects(const Builder *builder) {
    Machine *machine = builder->machine;
    const Link *link = builder->snapshot->links.items;
    const Value *object = array_elements(machine->base, builder->objects);
    VECTOR_EACH(record, &builder->snapshot->records) {
        for (uint32_t i = 0; has_links(record) && i < record->size; i++) {
            Value *fields = object_fields(machine->base, *object);
            size_t first = first_linked_field(object_kind(machine->base, *object));
            Value value = follow(builder, *link++);
            if (record->kind == SAVED_WEAK) {
                heap_set_weak(&machine->heap, *object, value);
            } else {
                heap_store(&machine->heap, &fields[first + i], value);
            }
        }
        object++;
    }
}

static void link_module(ModuleRegistry *modules, size_t name, RootKind kind, Value value) {
    ModuleEntry *entry = modules->entries.items[modules->names.items[name].entry];
    if (kind == ROOT_EPOCH) {
        entry->epoch = (uint32_t)small_number(value);
        modules->epoch = MAX(modules->epoch, entry->epoch);
    } else {
        entry->state = MODULE_LOADED;
        entry->value = value;
    }
}

static void link_roots(const Builder *builder, size_t first_name) {
    Machine *machine = builder->machine;
    VECTOR_EACH(root, &builder->snapshot->roots) {
        Value value = follow(builder, root->link);
        if (root->kind == ROOT_LITERAL) {
            Value *literals = builder->units.items[root->unit]->owner.values;
            heap_store(&machine->heap, &literals[root->index], value);
        } else if (root->kind == ROOT_GLOBAL) {
            machine_set_global(machine, root->index, value);
        } else {
            link_module(system_modules(machine->system), first_name + root->index, root->kind,
                        value);
        }
    }
}

static bool load_units(Builder *builder, UnitList *units) {
    VECTOR_EACH(unit, units) {
        LoadedUnit *loaded = load_unit(builder->machine, *unit);
        *unit = NULL;
        if (loaded == NULL) {
            return false;
        }
        VECTOR_PUSH(&builder->units, loaded);
    }
    return true;
}

Value snapshot_restore(const Snapshot *snapshot, Machine *machine, UnitList *units,
                       size_t first_name) {
    Builder builder = {.snapshot = snapshot, .machine = machine};
    Value function = NO_VALUE;
    heap_protect(&machine->heap, &builder.objects, 1);
    if (load_units(&builder, units) && make_objects(&builder)) {
        link_objects(&builder);
        link_roots(&builder, first_name);
        function = array_elements(machine->base, builder.objects)[0];
    }
    heap_unprotect(&machine->heap);
    VECTOR_EACH(loaded, &builder.units) {
        (*loaded)->owner.pins--;
    }
    VECTOR_FREE(&builder.units);
    return function;
}
