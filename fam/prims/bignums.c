#include "fam/prims/bignums.h"

#include "fam/prims/integers.h"
#include "lib/base/quota.h"

#include <gmp.h>
#include <stdlib.h>

_Static_assert(__builtin_types_compatible_p(mp_limb_t, Limb), "GMP must have 64-bit limbs");

enum {
    LOCAL_LIMBS = 1024,
    // In multiples of the operands' size: copies of them, a product, a sum, and a quotient with its
    // remainder; and a bound on GMP's own scratch memory, which is greatest in FFT multiplication
    // and decimal conversion.
    WORKSPACE_FACTOR = 4,
    SCRATCH_FACTOR = 10,
    // Bytes. Once glibc has freed this much at a time, it stops shrinking and growing its heap
    // around each operation.
    LEAST_SCRATCH = MIB,
    SPARE_LIMBS = 8,
    DIGITS_PER_LIMB = 19, // all of these fit, and one more is enough for any limb
};

typedef struct {
    const Limb *limbs;
    mp_size_t size; // the last limb is not zero; so zero has none, and GMP must not see it
    bool negative;
} Number;

typedef struct {
    Limb *next;
    Limb *allocated;
    Limb local[LOCAL_LIMBS];
} Workspace;

static size_t total_limbs(Base base, const Value *operands, int count) {
    size_t total = 0;
    for (int i = 0; i < count; i++) {
        total += is_small(operands[i]) ? 1 : bignum_size(base, operands[i]);
    }
    return total;
}

// Makes room for any operation on operands of this many limbs in all.
static bool open_workspace(Workspace *workspace, size_t limbs, bool needs_scratch) {
    size_t needed = WORKSPACE_FACTOR * limbs + SPARE_LIMBS;
    workspace->allocated = NULL;
    workspace->next = workspace->local;
    if (needed <= LOCAL_LIMBS) {
        return true; // at such sizes GMP's scratch memory is on the stack
    }
    size_t scratch_size = needs_scratch ? SCRATCH_FACTOR * limbs * sizeof(Limb) : 0;
    if (!quota_allows(needed * sizeof(Limb) + scratch_size)) {
        return false;
    }
    workspace->next = workspace->allocated = malloc(needed * sizeof(Limb));
    if (workspace->allocated == NULL || !needs_scratch) {
        return workspace->allocated != NULL;
    }
    void *volatile scratch = malloc(MAX(scratch_size, LEAST_SCRATCH));
    bool enough = scratch != NULL;
    free(scratch);
    if (!enough) {
        free(workspace->allocated);
    }
    return enough;
}

static Limb *take_limbs(Workspace *workspace, mp_size_t count) {
    workspace->next += count;
    return workspace->next - count;
}

// Puts the result in the heap, and closes the workspace.
static Value finish(Machine *machine, Workspace *workspace, Number result) {
    Value value = integer_from_limbs(machine, result.limbs, (size_t)result.size, result.negative);
    free(workspace->allocated);
    return value;
}

static Number trimmed(const Limb *limbs, mp_size_t size, bool negative) {
    while (size > 0 && limbs[size - 1] == 0) {
        size--;
    }
    return (Number){limbs, size, negative};
}

static Number view(Workspace *workspace, Base base, Value integer) {
    if (is_small(integer)) {
        Limb *limb = take_limbs(workspace, 1);
        *limb = (Limb)wide_magnitude(small_number(integer));
        return trimmed(limb, 1, small_number(integer) < 0);
    }
    const void *limbs = bignum_limbs(base, integer);
    mp_size_t size = (mp_size_t)bignum_size(base, integer);
    if ((uintptr_t)limbs % sizeof(Limb) != 0) { // GMP's vector code relies on aligned limbs
        limbs = memcpy(take_limbs(workspace, size), limbs, (size_t)size * sizeof(Limb));
    }
    return (Number){limbs, size, bignum_is_negative(base, integer)};
}

static void put_larger_first(Number *left, Number *right) {
    if (left->size < right->size ||
        (left->size == right->size && mpn_cmp(left->limbs, right->limbs, left->size) < 0)) {
        Number smaller = *left;
        *left = *right;
        *right = smaller;
    }
}

// An operand may lie in the heap, which moves while a result is put there.
static Number copy(Workspace *workspace, Number number) {
    Limb *limbs = take_limbs(workspace, number.size);
    memcpy(limbs, number.limbs, (size_t)number.size * sizeof(Limb));
    return (Number){limbs, number.size, number.negative};
}

static Number add(Workspace *workspace, Number left, Number right) {
    if (left.size == 0 || right.size == 0) {
        return copy(workspace, left.size == 0 ? right : left);
    }
    put_larger_first(&left, &right);
    Limb *sum = take_limbs(workspace, left.size + 1);
    sum[left.size] = left.negative == right.negative
                         ? mpn_add(sum, left.limbs, left.size, right.limbs, right.size)
                         : mpn_sub(sum, left.limbs, left.size, right.limbs, right.size);
    return trimmed(sum, left.size + 1, left.negative);
}

static Number multiply(Workspace *workspace, Number left, Number right) {
    if (left.size == 0 || right.size == 0) {
        return left.size == 0 ? left : right;
    }
    put_larger_first(&left, &right);
    Limb *product = take_limbs(workspace, left.size + right.size);
    if (right.size == 1) {
        product[left.size] = mpn_mul_1(product, left.limbs, left.size, right.limbs[0]);
    } else if (left.size == right.size && mpn_cmp(left.limbs, right.limbs, left.size) == 0) {
        mpn_sqr(product, left.limbs, left.size);
    } else {
        mpn_mul(product, left.limbs, left.size, right.limbs, right.size);
    }
    return trimmed(product, left.size + right.size, left.negative != right.negative);
}

static Number divide(Workspace *workspace, Number dividend, Number divisor, Division part) {
    mp_size_t size = MAX(dividend.size - divisor.size + 1, 0);
    Limb *quotient = take_limbs(workspace, size + 1); // flooring may carry
    Number remainder = size == 0 ? copy(workspace, dividend) : (Number){0};
    quotient[size] = 0;
    if (size > 0) {
        Limb *rest = take_limbs(workspace, divisor.size);
        if (!gives_quotient(part) && divisor.size == 1) {
            *rest = mpn_mod_1(dividend.limbs, dividend.size, divisor.limbs[0]);
        } else {
            mpn_tdiv_qr(quotient, rest, 0, dividend.limbs, dividend.size, divisor.limbs,
                        divisor.size);
        }
        remainder = trimmed(rest, divisor.size, dividend.negative);
    }
    bool signs_differ = dividend.negative != divisor.negative;
    bool goes_lower = floors(part) && signs_differ && remainder.size != 0;
    if (!gives_quotient(part)) {
        return goes_lower ? add(workspace, remainder, divisor) : remainder;
    }
    if (goes_lower) {
        mpn_add_1(quotient, quotient, size + 1, 1);
    }
    return trimmed(quotient, size + 1, signs_differ);
}

// `size` must leave room for the sign.
static Limb *to_twos_complement(Workspace *workspace, Number number, mp_size_t size) {
    Limb *limbs = take_limbs(workspace, size);
    memset(limbs, 0, (size_t)size * sizeof(Limb));
    memcpy(limbs, number.limbs, (size_t)number.size * sizeof(Limb));
    if (number.negative) {
        mpn_neg(limbs, limbs, size);
    }
    return limbs;
}

static Number from_twos_complement(Limb *limbs, mp_size_t size) {
    bool negative = (int64_t)limbs[size - 1] < 0;
    if (negative) {
        mpn_neg(limbs, limbs, size);
    }
    return trimmed(limbs, size, negative);
}

// Opens a workspace and views the operands in it. On failure, "collect" is pending.
static bool begin(Machine *machine, Workspace *workspace, const Value *operands, int count,
                  Number *numbers, bool needs_scratch) {
    if (!open_workspace(workspace, total_limbs(machine->base, operands, count), needs_scratch)) {
        machine_fail(machine, "collect");
        return false;
    }
    for (int i = 0; i < count; i++) {
        numbers[i] = view(workspace, machine->base, operands[i]);
    }
    return true;
}

Value bignum_add(Machine *machine, const Value *operands, bool subtract) {
    Workspace workspace;
    Number numbers[2];
    if (!begin(machine, &workspace, operands, 2, numbers, false)) {
        return NO_VALUE;
    }
    numbers[1].negative = numbers[1].negative != subtract;
    return finish(machine, &workspace, add(&workspace, numbers[0], numbers[1]));
}

Value bignum_multiply(Machine *machine, const Value *operands) {
    Workspace workspace;
    Number numbers[2];
    bool both_big = !is_small(operands[0]) && !is_small(operands[1]);
    if (!begin(machine, &workspace, operands, 2, numbers, both_big)) {
        return NO_VALUE;
    }
    return finish(machine, &workspace, multiply(&workspace, numbers[0], numbers[1]));
}

Value bignum_divide(Machine *machine, const Value *operands, Division part) {
    Workspace workspace;
    Number numbers[2];
    if (!begin(machine, &workspace, operands, 2, numbers, !is_small(operands[1]))) {
        return NO_VALUE;
    }
    return finish(machine, &workspace, divide(&workspace, numbers[0], numbers[1], part));
}

Value bignum_multiply_add_divide(Machine *machine, const Value *operands, Division part) {
    Workspace workspace;
    Number numbers[4];
    if (!begin(machine, &workspace, operands, 4, numbers, true)) {
        return NO_VALUE;
    }
    Number sum = add(&workspace, multiply(&workspace, numbers[0], numbers[1]), numbers[2]);
    return finish(machine, &workspace, divide(&workspace, sum, numbers[3], part));
}

Value bignum_combine_bits(Machine *machine, const Value *operands, WordOperation operation) {
    Workspace workspace;
    Number numbers[2];
    if (!begin(machine, &workspace, operands, 2, numbers, false)) {
        return NO_VALUE;
    }
    mp_size_t size = MAX(numbers[0].size, numbers[1].size) + 1;
    Limb *left = to_twos_complement(&workspace, numbers[0], size);
    const Limb *right = to_twos_complement(&workspace, numbers[1], size);
    (operation == WORD_AND  ? mpn_and_n
     : operation == WORD_OR ? mpn_ior_n
                            : mpn_xor_n)(left, left, right, size);
    return finish(machine, &workspace, from_twos_complement(left, size));
}

Value bignum_shift_right(Machine *machine, const Value *operand, uint64_t count) {
    Workspace workspace;
    Number number;
    if (!begin(machine, &workspace, operand, 1, &number, false)) {
        return NO_VALUE;
    }
    // The last limb is all sign bits, before the shift and after it.
    mp_size_t dropped = (mp_size_t)MIN(count / LIMB_BITS, (uint64_t)number.size);
    mp_size_t size = number.size + 1 - dropped;
    Limb *limbs = to_twos_complement(&workspace, number, number.size + 1) + dropped;
    if (count % LIMB_BITS != 0) {
        mpn_rshift(limbs, limbs, size, count % LIMB_BITS);
        limbs[size - 1] = number.negative ? ~(Limb)0 : 0;
    }
    return finish(machine, &workspace, from_twos_complement(limbs, size));
}

char *bignum_to_decimal(Base base, Value bignum, size_t *length) {
    size_t size = bignum_size(base, bignum);
    char *digits = malloc((size + 1) * (DIGITS_PER_LIMB + 1));
    Workspace workspace;
    if (digits == NULL || !open_workspace(&workspace, size, true)) {
        free(digits);
        return NULL;
    }
    // GMP overwrites the number, and gives the values of its digits, perhaps after some zeros.
    memcpy(workspace.next, bignum_limbs(base, bignum), size * sizeof(Limb));
    size_t count = mpn_get_str((unsigned char *)digits, 10, workspace.next, (mp_size_t)size);
    free(workspace.allocated);
    *length = 0;
    for (size_t i = 0; i < count; i++) {
        if (digits[i] != 0 || *length > 0) {
            digits[(*length)++] = (char)('0' + digits[i]);
        }
    }
    return digits;
}

Value bignum_from_decimal(Machine *machine, const char *digits, size_t length, bool negative) {
    size_t size = length / DIGITS_PER_LIMB + 2;
    Workspace workspace;
    if (!open_workspace(&workspace, size, true)) {
        return machine_fail(machine, "collect");
    }
    Limb *limbs = take_limbs(&workspace, (mp_size_t)size);
    unsigned char *values = (unsigned char *)workspace.next; // under three times the limbs' size
    for (size_t i = 0; i < length; i++) {
        values[i] = (unsigned char)(digits[i] - '0');
    }
    mp_size_t used = mpn_set_str(limbs, values, length, 10);
    return finish(machine, &workspace, trimmed(limbs, used, negative));
}
