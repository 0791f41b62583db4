// Weak references, through their primitives.
#include "fam/image/image.h"
#include "tests/unit/assemble.h"
#include "tests/unit/check.h"

#include <unistd.h>

enum { NONE = 0, TARGET = 0, WEAK = 1 };

static Machine *machine;
static Value held[2];

static void run(void (*test)(void)) {
    for (int stress = 0; stress < 2; stress++) {
        machine = machine_create(&(MachineOptions){.heap.stress = stress});
        held[TARGET] = held[WEAK] = VALUE_UNIT;
        heap_protect(&machine->heap, held, COUNT_OF(held));
        test();
        Text problem = {0};
        CHECK(heap_check(&machine->heap, &problem));
        text_free(&problem);
        machine_destroy(machine);
    }
}

static void refer_to(Value target) {
    held[TARGET] = target;
    held[WEAK] = primitive_weak_new(machine, &held[TARGET]);
}

static void collect_young(void) {
    machine->heap.registers->heap_limit = 0;
    heap_make_room(&machine->heap);
}

static void collect_all(void) {
    primitive_collect_garbage(machine, NULL);
}

static void check_follows(void (*collect)(void)) {
    collect();
    Value option = primitive_weak_get(machine, &held[WEAK]);
    if (CHECK(option != NONE)) {
        CHECK_EQUAL(object_header(machine->base, option), make_header(KIND_BLOCK, 1, 0));
        CHECK_EQUAL(object_fields(machine->base, option)[0], held[TARGET]);
    }
}

static void check_clears(void (*collect)(void)) {
    held[TARGET] = VALUE_UNIT;
    collect();
    CHECK_EQUAL(primitive_weak_get(machine, &held[WEAK]), NONE);
}

static void young_targets(void) {
    refer_to(machine_new_real(machine, 1));
    check_follows(collect_young);
    refer_to(machine_new_real(machine, 2));
    check_follows(collect_all);
    refer_to(machine_new_real(machine, 3));
    check_clears(machine->heap.stress ? collect_all : collect_young);
}

static void old_targets_of_any_size(void) {
    for (size_t length = 2; length < (size_t)4 * MIB; length *= 100) {
        refer_to(machine_new_sized(machine, KIND_STRING, length, 0));
        check_follows(collect_young);
        check_follows(collect_all);
        check_clears(collect_all);
    }
}

static void what_is_not_allocated_never_dies(void) {
    const Value targets[] = {VALUE_UNIT, small_value(-1), machine_character(machine, 'a')};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        refer_to(targets[i]);
        held[TARGET] = VALUE_UNIT;
        collect_all();
        held[TARGET] = targets[i];
        check_follows(collect_young);
    }
}

static void a_function_dies_with_its_code(void) {
    Unit *unit = unit_with_body(CODE(I(Closure, 1), I(Return)));
    add_function(unit, "f", 1, 0, CODE(I(Int, 1), I(Return)));
    refer_to(machine_run(machine, unit));
    check_follows(collect_all);
    check_clears(collect_all);
}

// The saved function fails with the target of a weak reference, or with "cleared".
static void check_saved(const char *expected) {
    Unit *unit = unit_with_body(CODE(I(GetLiteral, 0), I(Closure, 1), I(Return)));
    add_literal(unit, (Literal){.kind = LITERAL_GLOBAL, .number = 0});
    add_text_literal(unit, LITERAL_STRING, "cleared");
    add_function(unit, "f", 1, 1,
                 CODE(I(GetCaptured, 0), I(Primitive, PRIMITIVE_weak_get), I(Int, NONE), I(Same),
                      I(JumpIfFalse, 8), I(GetLiteral, 1), I(Int, 0), I(FailWith),
                      I(GetCaptured, 0), I(Primitive, PRIMITIVE_weak_get), I(Field, 0), I(Int, 0),
                      I(FailWith)));
    machine_set_global(machine, 0, held[WEAK]);
    char path[] = "/tmp/weak_test.XXXXXX";
    close(mkstemp(path));
    Value arguments[2] = {machine_new_string(machine, path, strlen(path))};
    heap_protect(&machine->heap, arguments, COUNT_OF(arguments));
    arguments[1] = machine_run(machine, unit);
    CHECK_EQUAL(primitive_save_image(machine, arguments), VALUE_UNIT);
    heap_unprotect(&machine->heap);

    Text problem = {0};
    Image *image = image_read(path, &problem);
    unlink(path);
    if (CHECK_STRING(text_string(&problem), "")) {
        Machine *restored = machine_create(&(MachineOptions){0});
        CHECK_EQUAL(image_run(restored, image), STATUS_FAILURE);
        CHECK_STRING(string_bytes(restored->base, restored->exception.identity), expected);
        machine_destroy(restored);
    }
    text_free(&problem);
}

static void images_keep_what_is_not_cleared(void) {
    refer_to(machine_new_string(machine, "target", strlen("target")));
    check_saved("target");
    check_clears(collect_all);
    check_saved("cleared");
}

int main(void) {
    run(young_targets);
    run(old_targets_of_any_size);
    run(what_is_not_allocated_never_dies);
    run(a_function_dies_with_its_code);
    run(images_keep_what_is_not_cleared);
    return check_status();
}
