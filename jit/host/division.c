#include "jit/host/division.h"

static Reciprocal reciprocal(int32_t divisor, unsigned dividend_bits) {
    uint32_t magnitude = divisor_magnitude(divisor);
    unsigned shift = dividend_bits + 32 - (unsigned)__builtin_clz(magnitude - 1);
    return (Reciprocal){(uint64_t)(((__uint128_t)1 << shift) / magnitude) + 1, shift};
}

Reciprocal longword_reciprocal(int32_t divisor) {
    return reciprocal(divisor, 31);
}

Reciprocal quadword_reciprocal(int32_t divisor) {
    return reciprocal(divisor, 62);
}

static bool is_register(VaxOperand operand, unsigned number) {
    return vax_same_operand(operand, vax_register(number));
}

const VaxInstruction *following_division(const VaxFlow *flow, const VaxStep *multiplication) {
    const VaxStep *next = flow_sole_successor(flow, multiplication);
    unsigned low = multiplication->instruction.operands[3].base;
    bool follows = next != NULL && next->instruction.opcode == VAX_EDIV &&
                   is_register(next->instruction.operands[1], low);
    return follows ? &next->instruction : NULL;
}

bool replaces_dividend(const VaxInstruction *division) {
    const VaxOperand *operands = division->operands;
    unsigned low = operands[1].base;
    bool divisor_is_apart = operands[0].mode == VAX_MODE_CONSTANT ||
                            (!operands[0].indexed && operands[0].base - low > 1);
    return divisor_is_apart &&
           ((is_register(operands[2], low) && is_register(operands[3], low + 1)) ||
            (is_register(operands[3], low) && is_register(operands[2], low + 1)));
}
