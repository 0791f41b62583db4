// Images as bytes. The files in tests/fixtures were written by each version of the format, and
// must always run.
#include "fam/image/image.h"
#include "fam/image/registry.h"
#include "fam/prims/files.h"
#include "tests/unit/assemble.h"
#include "tests/unit/check.h"

#include <unistd.h>

enum { VERSION_OFFSET = 4, HEADER_SIZE = 16, CHECKSUM_SIZE = 8 };

typedef struct {
    char path[32];
    Text program, module, saved;
} Files;

static Text contents_of(const char *path) {
    Queue file = {0};
    Text text = {0};
    CHECK(container_read(path, &file, &text));
    text_append_bytes(&text, queue_bytes(&file), file.length);
    queue_free(&file);
    return text;
}

static Module *sample_module(void) {
    Unit *unit = unit_with_body(CODE(I(Int, -42), I(Block, 1, 0), I(Return)));
    Module *module = module_create("Answer", "an interface", 12, unit);
    unit_destroy(unit);
    return module;
}

// Has every kind of literal. It returns, and sets global 1 to, a function that fails with the sum
// of a captured reference, a bignum and the module's number.
static Unit *sample_unit(const char *version) {
    Unit *unit = unit_with_body(
        CODE(I(Int, 5), I(Ref), I(Closure, 1), I(Define, 0), I(GetLiteral, 0), I(Return)));
    add_literal(unit, (Literal){.kind = LITERAL_VARIABLE});
    add_text_literal(unit, LITERAL_BIGNUM, "-100000000000000000000000");
    add_text_literal(unit, LITERAL_STRING, "Answer");
    add_text_literal(unit, LITERAL_STRING, version);
    add_literal(unit, (Literal){.kind = LITERAL_REAL, .real = 0.5});
    add_literal(unit, (Literal){.kind = LITERAL_SMALL, .number = SMALL_MIN});
    add_literal(unit, (Literal){.kind = LITERAL_GLOBAL, .number = 3});
    static const uint32_t fields[] = {1, 4, 5, 6};
    add_literal(unit, (Literal){.kind = LITERAL_BLOCK, .number = 9, .length = 4, .fields = fields});
    FunctionCode *function = add_function(
        unit, "sum", 1, 1,
        CODE(I(GetCaptured, 0), I(Deref), I(GetLiteral, 7), I(Field, 0), I(Add), I(GetLiteral, 2),
             I(GetLiteral, 3), I(Primitive, PRIMITIVE_import_module), I(Field, 0), I(Add),
             I(Primitive, PRIMITIVE_string_of_int), I(Int, 0), I(FailWith)));
    function->instructions.items[2].line = 300;
    VECTOR_PUSH_IN(&unit->arena, &unit->exports, (Export){0, 1});
    return unit;
}

static Text write_program(const char *path, const ModuleRegistry *modules, const char *version) {
    Unit *units[] = {sample_unit(version),
                     unit_with_body(CODE(I(GetLiteral, 0), I(Int, 0), I(TailApply, 1)))};
    add_literal(units[1], (Literal){.kind = LITERAL_GLOBAL, .number = 1});
    Text problem = {0};
    CHECK(image_write_program(path, units, COUNT_OF(units), modules, "Exception: ", &problem));
    unit_destroy(units[0]);
    unit_destroy(units[1]);
    return contents_of(path);
}

static void make_files(Files *files) {
    Machine *machine = machine_create(&(MachineOptions){0});
    ModuleRegistry *modules = system_modules(machine->system);
    Module *module = sample_module();
    Text problem = {0};
    CHECK(module_write(module, files->path, &problem));
    files->module = contents_of(files->path);
    registry_define(modules, module, NULL);
    files->program = write_program(files->path, modules, module->version);

    Value arguments[2] = {machine_new_string(machine, files->path, strlen(files->path))};
    heap_protect(&machine->heap, arguments, 2);
    arguments[1] = machine_run(machine, sample_unit(module->version));
    CHECK_EQUAL(primitive_save_image(machine, arguments), VALUE_UNIT);
    files->saved = contents_of(files->path);
    machine_destroy(machine);
}

static void free_files(Files *files) {
    text_free(&files->program);
    text_free(&files->module);
    text_free(&files->saved);
}

// Whether the bytes are accepted. Decodes an exact copy, so that a sanitizer sees any overrun.
static bool decode(const char *bytes, size_t length, bool as_module, Text *problem) {
    char *copy = memcpy(allocate(length), bytes, length);
    text_truncate(problem, 0);
    Module *module = as_module ? module_decode(copy, length, problem) : NULL;
    Image *image = as_module ? NULL : image_decode(copy, length, problem);
    bool accepted = module != NULL || image != NULL;
    CHECK_EQUAL(accepted, problem->length == 0);
    module_destroy(module);
    image_destroy(image);
    free(copy);
    return accepted;
}

static void check_refusal(const Text *file, size_t length, bool as_module, const char *reason) {
    Text problem = {0};
    decode(file->bytes, length, as_module, &problem);
    if (strstr(text_string(&problem), reason) == NULL) {
        CHECK_STRING(text_string(&problem), reason);
    }
    text_free(&problem);
}

// The first `length` bytes of the file, in an envelope that is right for them.
static bool decode_resealed(const Text *file, size_t length, bool as_module, Text *problem) {
    Text resealed = {0};
    text_append_bytes(&resealed, file->bytes, length);
    container_end(&resealed);
    bool accepted = decode(resealed.bytes, resealed.length, as_module, problem);
    text_free(&resealed);
    return accepted;
}

static void test_damage(Text *file, bool as_module) {
    static const uint8_t flips[] = {0x01, 0x02, 0x10, 0x40, 0x80, 0xFF};
    Text problem = {0};
    size_t sealed = file->length - CHECKSUM_SIZE;
    CHECK(decode(file->bytes, file->length, as_module, &problem));
    CHECK(decode_resealed(file, sealed, as_module, &problem));
    CHECK(!decode_resealed(file, sealed + 1, as_module, &problem));
    for (size_t at = 0; at < file->length; at++) {
        check_refusal(file, at, as_module, at == 0 ? "empty" : "truncated");
        bool inside = at >= HEADER_SIZE && at < sealed;
        CHECK(!inside || !decode_resealed(file, at, as_module, &problem));
        for (size_t i = 0; i < COUNT_OF(flips); i++) {
            file->bytes[at] = (char)(file->bytes[at] ^ flips[i]);
            CHECK(!decode(file->bytes, file->length, as_module, &problem));
            decode_resealed(file, sealed, as_module, &problem); // may pass, but may not crash
            file->bytes[at] = (char)(file->bytes[at] ^ flips[i]);
        }
    }
    check_refusal(file, file->length + 1, as_module, "longer");
    check_refusal(file, file->length, !as_module, as_module ? "is a module" : "not a module");
    file->bytes[VERSION_OFFSET]++;
    check_refusal(file, file->length, as_module, "newer version (format 3");
    file->bytes[VERSION_OFFSET]--;
    text_free(&problem);
}

static void test_unknown_primitive(Text *program) {
    char *name = memmem(program->bytes, program->length, "string_of_int", strlen("string_of_int"));
    Text problem = {0};
    name[0] = 'S';
    CHECK(!decode_resealed(program, program->length - CHECKSUM_SIZE, false, &problem));
    CHECK_STRING(text_string(&problem),
                 "the image needs a primitive that this version lacks: String_of_int");
    name[0] = 's';
    text_free(&problem);
}

// The sample fails with its sum.
static void check_runs(const Text *file) {
    Machine *machine = machine_create(&(MachineOptions){.heap.stress = true});
    Text problem = {0};
    Image *image = image_decode(file->bytes, file->length, &problem);
    if (CHECK_STRING(text_string(&problem), "")) {
        CHECK_EQUAL(image_run(machine, image), STATUS_FAILURE);
        CHECK_STRING(string_bytes(machine->base, machine->exception.identity),
                     "-100000000000000000000037");
        CHECK(heap_check(&machine->heap, &problem));
    }
    text_free(&problem);
    machine_destroy(machine);
}

// Saves a function that fails with what it has captured: a vector, and bytes of length one.
static void test_vectors_and_bytes(const char *path) {
    Unit *unit = unit_with_body(CODE(
        I(Int, 7), I(Int, 0), I(Block, 2, 0), I(Primitive, PRIMITIVE_vector_from_list), I(Int, 1),
        I(Int, 'a'), I(Primitive, PRIMITIVE_bytes_new), I(Block, 2, 0), I(Closure, 1), I(Return)));
    add_text_literal(unit, LITERAL_STRING, "saved");
    add_function(unit, "show", 1, 1, CODE(I(GetLiteral, 0), I(GetCaptured, 0), I(FailWith)));
    Machine *machine = machine_create(&(MachineOptions){0});
    Base base = machine->base;
    Value arguments[2] = {machine_new_string(machine, path, strlen(path))};
    heap_protect(&machine->heap, arguments, 2);
    arguments[1] = machine_run(machine, unit);
    CHECK_EQUAL(primitive_save_image(machine, arguments), VALUE_UNIT);

    Text file = contents_of(path), problem = {0};
    CHECK_EQUAL(image_run(machine, image_decode(file.bytes, file.length, &problem)),
                STATUS_FAILURE);
    const Value *saved = object_fields(base, machine->exception.value);
    CHECK_EQUAL(object_header(base, saved[0]), vector_header());
    CHECK_EQUAL(array_elements(base, saved[0])[0], small_value(7));
    CHECK_EQUAL(object_tag(base, saved[1]), BYTES_TAG);
    CHECK_STRING(string_bytes(base, saved[1]), "a");
    CHECK(heap_check(&machine->heap, &problem));
    text_free(&file);
    machine_destroy(machine);
}

static bool same_text(const Text *left, const Text *right) {
    return left->length == right->length && memcmp(left->bytes, right->bytes, left->length) == 0;
}

static Text read_fixture(const char *name, int version) {
    Text path = {0};
    text_format(&path, FIXTURES "/%s-%d.fam", name, version);
    Text file = contents_of(text_string(&path));
    text_free(&path);
    return file;
}

static void test_fixtures(int version) {
    Files fixtures = {.program = read_fixture("program", version),
                      .module = read_fixture("module", version),
                      .saved = read_fixture("saved", version)};
    check_runs(&fixtures.program);
    check_runs(&fixtures.saved);
    Text problem = {0};
    Module *module = module_decode(fixtures.module.bytes, fixtures.module.length, &problem);
    Module *fresh = sample_module();
    if (CHECK(module != NULL)) {
        CHECK_STRING(module->interface, "an interface");
        CHECK_STRING(module->version, fresh->version);
    }
    module_destroy(module);
    module_destroy(fresh);
    free_files(&fixtures);
}

// For when the format gets a new version.
static void write_fixture(const char *name, const Text *file) {
    Text path = {0};
    text_format(&path, FIXTURES "/%s-%d.fam", name, IMAGE_VERSION);
    CHECK_EQUAL(replace_file(text_string(&path), file->bytes, file->length, ANY_SIGNAL), 0);
    text_free(&path);
}

int main(int count, char **arguments) {
    Files files = {.path = "/tmp/fam-image-XXXXXX"};
    close(mkstemp(files.path));
    Files again = files;
    make_files(&files);
    make_files(&again);
    test_vectors_and_bytes(files.path);
    unlink(files.path);
    CHECK(same_text(&files.program, &again.program));
    CHECK(same_text(&files.module, &again.module));
    CHECK(same_text(&files.saved, &again.saved));
    if (count == 2 && strcmp(arguments[1], "--write-fixtures") == 0) {
        write_fixture("program", &files.program);
        write_fixture("module", &files.module);
        write_fixture("saved", &files.saved);
    }
    check_runs(&files.program);
    check_runs(&files.saved);
    test_damage(&files.program, false);
    test_damage(&files.module, true);
    test_damage(&files.saved, false);
    test_unknown_primitive(&files.program);
    for (int version = 1; version <= IMAGE_VERSION; version++) {
        test_fixtures(version);
    }
    free_files(&files);
    free_files(&again);
    return check_status();
}
