// Changing bytes nearly always gives a file that is refused. To reach the loader and the lowering
// too, some mutations edit a unit's instructions until the verifier accepts the result.
#include "fam/image/registry.h"
#include "fam/image/unit_codec.h"
#include "fam/verifier.h"
#include "tests/fuzz/harness.h"

enum { ATTEMPTS = 30, MOST_EDITS = 3, SMALL_OPERANDS = 8 };

static uint32_t below(unsigned *seed, size_t limit) {
    return (uint32_t)((size_t)rand_r(seed) % limit);
}

// One of a program's units, or NULL.
static Unit *choose_unit(const uint8_t *bytes, size_t length, unsigned *seed) {
    Text problem = {0};
    Contents contents;
    Reader reader = container_open(bytes, length, &contents, &problem);
    Unit *unit = NULL;
    if (contents != CONTENTS_MODULE) {
        ModuleRegistry *modules = registry_create();
        get_bytes(&reader, &length);
        get_modules(&reader, modules);
        registry_destroy(modules);
        uint32_t count = get_count(&reader);
        for (count = count > 0 ? 1 + below(seed, count) : 0; count > 0 && !reader.failed; count--) {
            unit_destroy(unit);
            unit = get_unit(&reader);
        }
    }
    text_free(&problem);
    return unit;
}

static void edit(Instruction *code, size_t count, unsigned *seed) {
    Instruction *target = &code[below(seed, count)], *other = &code[below(seed, count)];
    Instruction old = *target;
    switch (below(seed, 4)) {
    case 0:
        *target = (Instruction){(Opcode)below(seed, OPCODE_COUNT), .line = old.line};
        target->first = (int32_t)below(seed, SMALL_OPERANDS);
        break;
    case 1:
        target->first = (int32_t)below(seed, below(seed, 2) ? SMALL_OPERANDS : count);
        break;
    case 2:
        *target = *other;
        *other = old;
        break;
    default:
        *target = *other;
    }
}

static void edit_until_valid(Unit *unit, unsigned *seed) {
    FunctionCode *function = &unit->functions.items[below(seed, unit->functions.count)];
    Instruction *code = function->instructions.items;
    size_t count = function->instructions.count, size = count * sizeof(Instruction);
    const Instruction *original = arena_copy(&unit->arena, code, size);
    Text problem = {0};
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        for (uint32_t edits = 1 + below(seed, MOST_EDITS); edits > 0; edits--) {
            edit(code, count, seed);
        }
        if (memcmp(code, original, size) != 0 && verify_unit(unit, &problem)) {
            break;
        }
        memcpy(code, original, size);
    }
    text_free(&problem);
}

size_t mutate(uint8_t *bytes, size_t length, size_t room, unsigned seed) {
    Unit *unit = below(&seed, 2) ? choose_unit(bytes, length, &seed) : NULL;
    if (unit == NULL) {
        return mutate_bytes(bytes, length, room);
    }
    edit_until_valid(unit, &seed);
    Text file = {0};
    container_begin(&file, CONTENTS_PROGRAM);
    put_string(&file, "");
    put_modules(&file, NULL);
    put_number(&file, 1);
    put_unit(&file, unit);
    container_end(&file);
    unit_destroy(unit);
    return deliver_mutant(&file, bytes, length, room);
}
