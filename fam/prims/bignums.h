// Arithmetic on integers too big for a Wide, through GMP's functions on bare limbs.
//
// GMP never writes to the heap, and reads it only between allocations: results are built in a
// workspace and copied in. GMP aborts if it cannot allocate its own scratch memory, so each
// operation first makes sure that there is enough, and fails with "collect" if not.
#ifndef FAM_PRIMS_BIGNUMS_H
#define FAM_PRIMS_BIGNUMS_H

#include "fam/arithmetic.h"
#include "fam/machine.h"

// Operands may be small or big, and are those of the primitive of the same name. No divisor is
// zero.
Value bignum_add(Machine *machine, const Value *operands, bool subtract);
Value bignum_multiply(Machine *machine, const Value *operands);
Value bignum_divide(Machine *machine, const Value *operands, Division part);
Value bignum_multiply_add_divide(Machine *machine, const Value *operands, Division part);
Value bignum_combine_bits(Machine *machine, const Value *operands, WordOperation operation);
Value bignum_shift_right(Machine *machine, const Value *operand, uint64_t count);

// The decimal digits of the magnitude, which the caller frees; NULL if memory is short.
char *bignum_to_decimal(Base base, Value bignum, size_t *length);
Value bignum_from_decimal(Machine *machine, const char *digits, size_t length, bool negative);

#endif
