// Finding, checking and sharing modules, in a temporary folder.
#include "fam/image/module.h"
#include "fam/prims/files.h"
#include "tests/unit/assemble.h"
#include "tests/unit/check.h"

#include <ftw.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FOLDERS_OPEN = 4 };

// A module whose value is a new reference, to the value of `imported` if that is not NULL.
static Module *make_module(const char *name, const char *interface, const Module *imported) {
    Unit *unit =
        imported == NULL
            ? unit_with_body(CODE(I(Int, 0), I(Ref), I(Return)))
            : unit_with_body(CODE(I(GetLiteral, 0), I(GetLiteral, 1),
                                  I(Primitive, PRIMITIVE_import_module), I(Ref), I(Return)));
    add_text_literal(unit, LITERAL_STRING, imported != NULL ? imported->name : "");
    add_text_literal(unit, LITERAL_STRING, imported != NULL ? imported->version : "");
    Module *module = module_create(name, interface, strlen(interface), unit);
    if (imported != NULL) {
        module_add_import(module, imported->name, imported->version);
    }
    unit_destroy(unit);
    return module;
}

// Destroys the module.
static void write_module(const char *path, Module *module) {
    Text problem = {0};
    CHECK(module_write(module, path, &problem));
    module_destroy(module);
}

// The interface of the module that is found, or else the problem.
static void check_find(Machine *machine, const char *name, const char *folder,
                       const char *outcome) {
    Text problem = {0};
    const Module *module = registry_find(system_modules(machine->system), name, folder, &problem);
    CHECK_STRING(module != NULL ? module->interface : text_string(&problem), outcome);
    text_free(&problem);
}

// Too little is allocated here for anything to move.
static Value import(Machine *machine, const char *name, const char *interface) {
    Module *expected = make_module(name, interface, NULL);
    Value arguments[] = {machine_new_string(machine, name, strlen(name)),
                         machine_new_string(machine, expected->version, strlen(expected->version))};
    module_destroy(expected);
    heap_protect(&machine->heap, arguments, COUNT_OF(arguments));
    Value value = primitive_import_module(machine, arguments);
    heap_unprotect(&machine->heap);
    return value;
}

static Value contents(const Machine *machine, Value reference) {
    return object_fields(machine->base, reference)[0];
}

static Module *library(void *context, const char *name) {
    return strcmp(name, "Missing") != 0 ? make_module(name, context, NULL) : NULL;
}

static void test_search_order(void) {
    static const char *const paths[] = {"near/A.fam", "A.fam", "first/A.fam", "second/A.fam", NULL};
    for (const char *const *path = paths; *path != NULL; path++) {
        write_module(*path, make_module("A", *path, NULL));
    }
    setenv("FAM_PATH", "absent:first:second", true);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        Machine *machine = machine_create(&(MachineOptions){0});
        registry_set_library(system_modules(machine->system),
                             (LibraryHooks){library, .context = "library"});
        check_find(machine, "A", "near", paths[i] != NULL ? paths[i] : "library");
        check_find(machine, "Missing", "near",
                   "Module Missing must be compiled\nI looked for near/Missing.fam, ./Missing.fam, "
                   "absent/Missing.fam, first/Missing.fam, second/Missing.fam\n"
                   "Run ml -c on the file that defines it, or add its folder to FAM_PATH");
        machine_destroy(machine);
        if (paths[i] != NULL) {
            unlink(paths[i]);
        }
    }
}

static void test_sharing_and_versions(Machine *machine) {
    ModuleRegistry *registry = system_modules(machine->system);
    Module *base = make_module("Base", "base", NULL);
    write_module("near/User.fam", make_module("User", "user", base));
    Text problem = {0};
    CHECK(registry_find(registry, "near/User", NULL, &problem) == NULL);
    CHECK(strstr(text_string(&problem), "Module Base must be compiled\n") == problem.bytes);
    text_free(&problem);
    write_module("near/Base.fam", make_module("Base", "another", NULL));
    check_find(machine, "near/User", NULL, "Module User must be compiled");
    write_module("near/Base.fam", base);

    Value user = import(machine, "near/User", "user");
    CHECK_EQUAL(import(machine, "near/User", "user"), user);
    CHECK_EQUAL(import(machine, "near/Base", "base"), contents(machine, user));
    CHECK_EQUAL(import(machine, "near/Base", "stale"), NO_VALUE);
    CHECK_STRING(string_bytes(machine->base, machine->exception.identity), "link");

    registry_define(registry, make_module("Base", "base", NULL), NULL);
    Value reloaded = import(machine, "near/User", "user");
    CHECK(contents(machine, reloaded) != contents(machine, user));
    CHECK_EQUAL(import(machine, "Base", "base"), contents(machine, reloaded));
    registry_define(registry, make_module("Base", "changed", NULL), NULL);
    check_find(machine, "near/User", NULL, "Module User must be compiled");
}

static void test_bad_modules(Machine *machine) {
    CHECK_EQUAL(replace_file("Bad.fam", "text", strlen("text"), ANY_SIGNAL), 0);
    check_find(machine, "Bad", NULL, "Bad.fam: not a FAM image\nModule Bad must be compiled");
    Module *earlier = make_module("Loop", "loop", NULL);
    write_module("Loop.fam", make_module("Loop", "loop", earlier));
    module_destroy(earlier);
    CHECK_EQUAL(import(machine, "Loop", "loop"), NO_VALUE);
    CHECK_STRING(string_bytes(machine->base, machine->exception.identity), "link");
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

int main(void) {
    char folder[] = "/tmp/fam-modules-XXXXXX";
    if (!CHECK(mkdtemp(folder) != NULL && chdir(folder) == 0)) {
        return check_status();
    }
    mkdir("near", S_IRWXU);
    mkdir("first", S_IRWXU);
    mkdir("second", S_IRWXU);
    test_search_order();
    Machine *machine = machine_create(&(MachineOptions){0});
    test_sharing_and_versions(machine);
    test_bad_modules(machine);
    machine_destroy(machine);
    nftw(folder, remove_entry, FOLDERS_OPEN, FTW_DEPTH | FTW_PHYS);
    return check_status();
}
