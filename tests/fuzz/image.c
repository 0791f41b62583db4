// The fuzz target for `.fam` files: the reader, the verifier, the loader, the restoring of saved
// objects, the lowering of every function, and the import of a module's interface.
#include "fam/image/image.h"
#include "fam/image/registry.h"
#include "fam/lower/lower.h"
#include "frontend/session/library.h"
#include "tests/fuzz/harness.h"

enum { ENVELOPE_SIZE = 24, CHECKSUM_SIZE = 8 };

// The replacements below have no context.
static VECTOR(LoadedUnit *) loaded_units;
static const char *claimed_version;

LoadedUnit *really_load(Machine *machine, Unit *unit) ORIGINAL_OF(load_unit);
LoadedUnit *load_and_keep(Machine *machine, Unit *unit) REPLACEMENT_OF(load_unit);
LoadedUnit *load_and_keep(Machine *machine, Unit *unit) {
    LoadedUnit *loaded = really_load(machine, unit);
    if (loaded != NULL) {
        loaded->owner.pins++;
        VECTOR_PUSH(&loaded_units, loaded);
    }
    return loaded;
}

Value only_load(Machine *machine, Unit *unit) REPLACEMENT_OF(machine_run);
Value only_load(Machine *machine, Unit *unit) {
    return load_and_keep(machine, unit) != NULL ? VALUE_UNIT : NO_VALUE;
}

Value do_not_apply(Machine *machine, Value closure, Value argument) REPLACEMENT_OF(machine_apply);
Value do_not_apply(Machine *machine, Value closure, Value argument) {
    (void)machine, (void)closure, (void)argument;
    return VALUE_UNIT;
}

// A version is a second checksum, over the interface.
const char *real_version(Arena *arena, const void *bytes, size_t length) ORIGINAL_OF(version_of);
const char *any_version(Arena *arena, const void *bytes, size_t length) REPLACEMENT_OF(version_of);
const char *any_version(Arena *arena, const void *bytes, size_t length) {
    return claimed_version != NULL ? claimed_version : real_version(arena, bytes, length);
}

static void lower_everything(Machine *machine, Text *problem) {
    VECTOR_EACH(entry, &system_modules(machine->system)->entries) {
        only_load(machine, module_unit((*entry)->module, problem));
    }
    VECTOR_EACH(loaded, &loaded_units) {
        for (size_t i = 0; i < (*loaded)->unit->functions.count; i++) {
            lower_function(machine, &(*loaded)->functions[i]);
        }
    }
    VECTOR_FREE(&loaded_units);
}

static void take_program(Image *image, Text *problem) {
    image_disassemble(problem, image);
    Machine *machine = machine_create(&(MachineOptions){0});
    image_run(machine, image);
    lower_everything(machine, problem);
    machine_destroy(machine);
}

static void take_module(Module *module, Text *problem) {
    static const char phrase[] = "import Input;";
    Machine *machine = machine_create(&(MachineOptions){0});
    only_load(machine, module_unit(module, problem));
    lower_everything(machine, problem);
    machine_destroy(machine);

    Session *session = borrow_session(dialects[0]);
    session->options.dumps = DUMP_TYPES;
    module->name = "Input";
    module->imports.count = 0;
    VECTOR_EACH(value, &module->library_values) {
        link_library_value(session, value);
    }
    registry_define(system_modules(session->machine->system), module, NULL);
    claimed_version = module->version;
    compile_text(session, phrase, strlen(phrase));
    claimed_version = NULL;
    return_session(session);
}

static void take_file(const void *bytes, size_t length) {
    Text problem = {0};
    Image *image = image_decode(bytes, length, &problem);
    if (image != NULL) {
        take_program(image, &problem);
    } else if (problem.length == 0) {
        panic("an image was refused without a reason");
    }
    Module *module = module_decode(bytes, length, &problem);
    if (module != NULL) {
        take_module(module, &problem);
    }
    text_free(&problem);
}

int fuzz(const uint8_t *bytes, size_t length) {
    Text problem = {0}, mended = {0};
    Contents contents;
    if (!container_open(bytes, length, &contents, &problem).failed) {
        take_file(bytes, length);
    } else if (length >= ENVELOPE_SIZE) {
        // Mutations must get past the length and the checksum. The copy has no room to spare, so
        // that the sanitizer sees a read past its end.
        text_append_bytes(&mended, (const char *)bytes, length - CHECKSUM_SIZE);
        container_end(&mended);
        char *exact = copy_bytes(mended.bytes, mended.length);
        take_file(exact, mended.length);
        free(exact);
    }
    text_free(&mended);
    text_free(&problem);
    return 0;
}
