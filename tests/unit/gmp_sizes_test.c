// GMP's low-level functions are undefined on operands of no limbs, though most builds allow them.
// Several are inline, so the bignums are compiled here with a check in front of each.
#include "fam/prims/numbers.h"
#include "tests/unit/check.h"

#include <gmp.h>

static mp_size_t checked_size(mp_size_t size) {
    CHECK(size > 0);
    return size;
}

#undef mpn_add
#undef mpn_sub
#undef mpn_cmp
#undef mpn_set_str
#define mpn_add(sum, a, m, b, n) __gmpn_add(sum, a, checked_size(m), b, checked_size(n))
#define mpn_sub(rest, a, m, b, n) __gmpn_sub(rest, a, checked_size(m), b, checked_size(n))
#define mpn_cmp(a, b, n) __gmpn_cmp(a, b, checked_size(n))
#define mpn_set_str(limbs, digits, n, base) \
    (CHECK((digits)[0] != 0), __gmpn_set_str(limbs, digits, n, base))

#include "fam/prims/bignums.c" // NOLINT(bugprone-suspicious-include)

#define BIG "123456789012345678901234567890123456789012345678901234567890"
#define ZEROS "000000000000000000000000000000000000000000000000000000000000"

static void check(Machine *machine, PrimitiveId id, const char *const operands[4],
                  const char *expected) {
    Value values[4] = {0};
    heap_protect(&machine->heap, values, COUNT_OF(values));
    for (int i = 0; i < primitive_info[id].arity; i++) {
        values[i] = integer_from_decimal(machine, operands[i], strlen(operands[i]));
    }
    Text text = {0};
    format_integer(&text, machine->base, primitive_info[id].function(machine, values), '-');
    CHECK_STRING(text_string(&text), expected);
    text_free(&text);
    heap_unprotect(&machine->heap);
}

int main(void) {
    static const struct {
        PrimitiveId id;
        const char *operands[4], *expected;
    } cases[] = {
        {PRIMITIVE_add, {BIG, "0"}, BIG},
        {PRIMITIVE_add, {ZEROS, "-" ZEROS BIG}, "-" BIG},
        {PRIMITIVE_subtract, {"0", BIG}, "-" BIG},
        {PRIMITIVE_subtract, {BIG, "0"}, BIG},
        {PRIMITIVE_multiply, {"0", BIG}, "0"},
        {PRIMITIVE_multiply_add_divide, {"0", "0", BIG, BIG}, "1"},
        {PRIMITIVE_multiply_add_divide, {BIG, "1", "0", BIG}, "1"},
        {PRIMITIVE_multiply_add_modulo, {BIG, "0", "0", BIG}, "0"},
    };
    Machine *machine = machine_create(&(MachineOptions){.heap.stress = true});
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check(machine, cases[i].id, cases[i].operands, cases[i].expected);
    }
    machine_destroy(machine);
    return check_status();
}
