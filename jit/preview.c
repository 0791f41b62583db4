// The VAX code of a unit that has not run, for the top level's monitor. A copy of the unit is
// compiled by a JIT of its own that installs nothing, so the program runs as it would have.
#include "jit/state.h"

#include "fam/image/unit_codec.h"
#include "fam/lower/lower.h"

enum { OBJECT_BYTES_PER_LINE = 16 };

static LoadedUnit *load_copy(Machine *machine, const Unit *unit) {
    Text bytes = {0}, problem = {0};
    put_unit(&bytes, unit);
    Reader reader = reader_of(bytes.bytes, bytes.length, &problem);
    Unit *copy = get_unit(&reader);
    text_free(&bytes);
    text_free(&problem);
    return copy != NULL ? load_unit(machine, copy) : NULL;
}

static bool is_among(const bool *is_wanted, size_t function) {
    return is_wanted == NULL || is_wanted[function];
}

// Lowering may collect, so it all comes before the first profile.
static bool lower_all(LoadedUnit *loaded, const bool *is_wanted) {
    for (size_t i = 0; i < loaded->unit->functions.count; i++) {
        if (is_among(is_wanted, i) && !lower_function(loaded->machine, &loaded->functions[i])) {
            return false;
        }
    }
    return true;
}

static void list_bytes(Text *text, const Function *function, const VaxAssembler *assembler) {
    const Text *code = &assembler->code;
    text_format(text, "object %s, %zu bytes", function->code->name, code->length);
    for (size_t i = 0; i < code->length; i++) {
        if (i % OBJECT_BYTES_PER_LINE == 0) {
            text_format(text, "\n%08zX ", assembler->address + i);
        }
        text_format(text, " %02X", (uint8_t)code->bytes[i]);
    }
    text_append(text, "\n\n");
}

static bool list_function(Jit *jit, Profile *profile, Text *assembly, Text *object) {
    Graph graph;
    VaxRegion code;
    bool is_compiled = generate_code(jit, profile->sites, COVER_ALL, &graph, &code);
    if (is_compiled) {
        Region region = {.anchor = profile->sites, .code.start = jit->next_code};
        region.code.end = jit->next_code += (Address)vax_assemble(&code.assembler, jit->next_code);
        if (assembly != NULL) {
            format_region(jit, assembly, &region, &graph, &code);
        }
        if (object != NULL) {
            list_bytes(object, profile->function, &code.assembler);
        }
    }
    vax_assembler_free(&code.assembler);
    arena_free(&graph.arena);
    return is_compiled;
}

static void list_functions(LoadedUnit *loaded, const bool *is_wanted, Text *assembly,
                           Text *object) {
    Machine *machine = loaded->machine;
    Jit jit = {.options.dump_vax = true,
               .machine = machine,
               .base = machine->base,
               .recorder = {.machine = machine, .base = machine->base},
               .next_code = stub_address(&machine->heap.space, STUB_COUNT)};
    size_t count = loaded->unit->functions.count;
    for (size_t i = 0; i < count; i++) {
        if (is_among(is_wanted, i)) {
            start_tracing(&jit.recorder, profile_of(&jit.recorder, &loaded->functions[i]));
        }
    }
    for (size_t i = 0; i < count; i++) {
        Profile *profile = loaded->functions[i].profile;
        if (is_among(is_wanted, i) &&
            (profile->sites == NULL || !list_function(&jit, profile, assembly, object))) {
            text_format(assembly != NULL ? assembly : object,
                        "%s is too large for the JIT, and is always interpreted\n\n",
                        profile->function->code->name);
        }
    }
    // Among these are functions of other units, which the copy calls.
    VECTOR_EACH(profile, &jit.recorder.profiles) {
        (*profile)->function->profile = NULL;
    }
    recorder_free(&jit.recorder);
    arena_free(&jit.arena);
}

static void list_copy(LoadedUnit *loaded, const bool *is_wanted, Text *assembly, Text *object) {
    if (loaded != NULL && lower_all(loaded, is_wanted)) {
        list_functions(loaded, is_wanted, assembly, object);
    } else {
        text_append(assembly != NULL ? assembly : object, "There is no room for the VAX code\n");
    }
    if (loaded != NULL) {
        loaded->owner.pins--;
    }
}

void jit_preview(Machine *machine, const Unit *unit, Text *assembly, Text *object) {
    list_copy(load_copy(machine, unit), NULL, assembly, object);
}

// The globals that the unit was loaded with may have been let go since.
void jit_preview_loaded(LoadedUnit *unit, const bool *is_wanted, Text *assembly) {
    unit->owner.pins++;
    LoadedUnit *copy = load_copy(unit->machine, unit->unit);
    for (size_t i = 0; copy != NULL && i < unit->owner.value_count; i++) {
        if (unit->unit->literals.items[i].kind == LITERAL_GLOBAL &&
            unit->owner.values[i] != NO_VALUE) {
            heap_store(&unit->machine->heap, &copy->owner.values[i], unit->owner.values[i]);
        }
    }
    list_copy(copy, is_wanted, assembly, NULL);
    unit->owner.pins--;
}
