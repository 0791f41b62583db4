// The decoder of interfaces, on every truncation and on changes to every byte.
#include "fam/image/container.h"
#include "frontend/session/session.h"
#include "tests/unit/check.h"

enum { ENOUGH_NESTING = 100 };

static bool decodes(Session *session, Module module, const char *bytes, size_t length) {
    module.interface = bytes;
    module.interface_length = length;
    Text problem = {0};
    bool decoded = decode_interface(&session->checker, &module, (Imports){0}, &problem) != NULL;
    CHECK_EQUAL(problem.length == 0, decoded);
    text_free(&problem);
    arena_free(&session->arena);
    return decoded;
}

static size_t signature_length(const Module *module) {
    Arena arena = {0};
    size_t length = module->interface_length;
    while (length > 0 &&
           strcmp(version_of(&arena, module->interface, length), module->version) != 0) {
        length--;
    }
    arena_free(&arena);
    return length;
}

static void test_damage(Session *session, const char *name) {
    Text problem = {0};
    const Module *module =
        registry_find(system_modules(session->machine->system), name, FIXTURES, &problem);
    text_free(&problem);
    if (!CHECK(module != NULL)) {
        return;
    }
    size_t length = module->interface_length, signature = signature_length(module);
    char *bytes = copy_bytes(module->interface, length);
    CHECK((signature > 0 || strcmp(module->version, BUILT_IN_VERSION) == 0) &&
          decodes(session, *module, bytes, length));
    CHECK(!decodes(session, *module, bytes, length + 1));
    static const char changes[] = {1, 2, 3, 4, 0x40, (char)0x80, (char)0xFF};
    for (size_t i = 0; i < length; i++) {
        CHECK(!decodes(session, *module, bytes, i));
        for (size_t j = 0; j < COUNT_OF(changes); j++) {
            bytes[i] = (char)(bytes[i] ^ changes[j]);
            // What follows the signature may come to mean something else; the file's checksum
            // guards that.
            CHECK(!decodes(session, *module, bytes, length) || i >= signature);
            bytes[i] = module->interface[i];
        }
    }
    free(bytes);
}

int main(void) {
    Machine *machine = machine_create(&(MachineOptions){0});
    SessionOptions options = {dialect_named("unix"), SESSION_SCRIPT, .max_nesting = ENOUGH_NESTING};
    Session *session = session_create(machine, &options);
    static const char text[] = "import System;";
    Source source = source_of_text("test", text, strlen(text));
    CHECK(session_run(session, &source));
    test_damage(session, "Shapes");
    test_damage(session, "System");
    source_free(&source);
    session_destroy(session);
    machine_destroy(machine);
    return check_status();
}
