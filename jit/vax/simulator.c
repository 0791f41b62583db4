// Interprets the bytes directly, as the hardware would. It shares no code with the decoder, so
// that comparing the simulator with the translator checks both.
#include "jit/vax/simulator.h"

#include "lib/base/memory.h"

#include <math.h>

typedef struct {
    Base base;
    uint32_t *registers;
    double *reals;
    Address pc;
    uint32_t codes;
} Simulator;

// An operation on longwords, which also sets the condition codes.
typedef uint32_t Operation(Simulator *simulator, uint32_t left, uint32_t right);

static uint32_t load(const Simulator *simulator, Address address, unsigned size) {
    uint32_t number = 0;
    memcpy(&number, pointer_at(simulator->base, address), size);
    return number;
}

static uint32_t fetch(Simulator *simulator, unsigned size) {
    simulator->pc += size;
    return load(simulator, simulator->pc - size, size);
}

static uint32_t fetch_signed(Simulator *simulator, unsigned size) {
    unsigned unused = 32 - 8 * size;
    return (uint32_t)((int32_t)(fetch(simulator, size) << unused) >> unused);
}

static Address displaced(Simulator *simulator, unsigned number, unsigned size) {
    uint32_t displacement = fetch_signed(simulator, size);
    return displacement + (number == VAX_PC ? simulator->pc : simulator->registers[number]);
}

static Address unindexed_address(Simulator *simulator, uint32_t specifier, unsigned size) {
    unsigned number = specifier & 15;
    switch (specifier >> 4) {
    case VAX_SPECIFIER_DEFERRED:
        return simulator->registers[number];
    case VAX_SPECIFIER_AUTODECREMENT:
        return simulator->registers[number] -= size;
    case VAX_SPECIFIER_AUTOINCREMENT:
        if (number == VAX_PC) {
            return (simulator->pc += size) - size;
        }
        return (simulator->registers[number] += size) - size;
    case VAX_SPECIFIER_AUTOINCREMENT_DEFERRED:
        return fetch(simulator, 4);
    case VAX_SPECIFIER_BYTE_DISPLACEMENT:
        return displaced(simulator, number, 1);
    case VAX_SPECIFIER_WORD_DISPLACEMENT:
        return displaced(simulator, number, 2);
    case VAX_SPECIFIER_LONG_DISPLACEMENT:
        return displaced(simulator, number, 4);
    default:
        panic("VAX operand specifier %02X before %08X is not in the subset", specifier,
              simulator->pc);
    }
}

static Address specified_address(Simulator *simulator, uint32_t specifier, unsigned size) {
    uint32_t offset = 0;
    if (specifier >> 4 == VAX_SPECIFIER_INDEX) {
        offset = simulator->registers[specifier & 15] * size;
        specifier = fetch(simulator, 1);
    }
    return unindexed_address(simulator, specifier, size) + offset;
}

static Address address_operand(Simulator *simulator, unsigned size) {
    return specified_address(simulator, fetch(simulator, 1), size);
}

// Zero-extended.
static uint32_t read_operand(Simulator *simulator, unsigned size) {
    uint32_t specifier = fetch(simulator, 1);
    if (specifier >> 4 == VAX_SPECIFIER_REGISTER) {
        return simulator->registers[specifier & 15] & UINT32_MAX >> (32 - 8 * size);
    }
    if (specifier <= VAX_MAX_LITERAL) {
        return specifier;
    }
    return load(simulator, specified_address(simulator, specifier, size), size);
}

static uint32_t read_long(Simulator *simulator) {
    return read_operand(simulator, 4);
}

// Where a longword operand is, in a register or in memory.
static void *place_operand(Simulator *simulator) {
    uint32_t specifier = fetch(simulator, 1);
    if (specifier >> 4 == VAX_SPECIFIER_REGISTER) {
        return &simulator->registers[specifier & 15];
    }
    return pointer_at(simulator->base, specified_address(simulator, specifier, 4));
}

static uint32_t *pair_operand(Simulator *simulator) {
    return &simulator->registers[fetch(simulator, 1) & 15];
}

static double *real_operand(Simulator *simulator) {
    return &simulator->reals[fetch(simulator, 1) % VAX_REAL_REGISTERS];
}

static void store(void *place, uint32_t number) {
    memcpy(place, &number, sizeof number);
}

static void write_long(Simulator *simulator, uint32_t number) {
    store(place_operand(simulator), number);
}

static void push(Simulator *simulator, uint32_t number) {
    store(pointer_at(simulator->base, simulator->registers[VAX_SP] -= 4), number);
}

static void set_codes(Simulator *simulator, bool negative, bool zero, bool overflow, bool carry) {
    simulator->codes = negative * VAX_N | zero * VAX_Z | overflow * VAX_V | carry * VAX_C;
}

static bool carry_of(const Simulator *simulator) {
    return simulator->codes & VAX_C;
}

// The result of a move or a logical operation, which leave C alone.
static uint32_t moved(Simulator *simulator, uint32_t number) {
    set_codes(simulator, (int32_t)number < 0, number == 0, false, carry_of(simulator));
    return number;
}

// The low longword of an arithmetic result.
static uint32_t narrowed(Simulator *simulator, int64_t exact, bool carry) {
    int32_t low = (int32_t)exact;
    set_codes(simulator, low < 0, low == 0, low != exact, carry);
    return (uint32_t)low;
}

static int64_t widened(uint32_t number) {
    return (int32_t)number;
}

static uint32_t add_carrying(Simulator *simulator, uint32_t left, uint32_t right, bool carry) {
    return narrowed(simulator, widened(left) + widened(right) + carry,
                    (uint64_t)left + right + carry > UINT32_MAX);
}

static uint32_t subtract_borrowing(Simulator *simulator, uint32_t left, uint32_t right,
                                   bool borrow) {
    return narrowed(simulator, widened(left) - widened(right) - borrow,
                    left < (uint64_t)right + borrow);
}

static uint32_t add(Simulator *simulator, uint32_t left, uint32_t right) {
    return add_carrying(simulator, left, right, false);
}

static uint32_t add_with_carry(Simulator *simulator, uint32_t left, uint32_t right) {
    return add_carrying(simulator, left, right, carry_of(simulator));
}

static uint32_t subtract(Simulator *simulator, uint32_t left, uint32_t right) {
    return subtract_borrowing(simulator, left, right, false);
}

static uint32_t subtract_with_carry(Simulator *simulator, uint32_t left, uint32_t right) {
    return subtract_borrowing(simulator, left, right, carry_of(simulator));
}

static uint32_t multiply(Simulator *simulator, uint32_t left, uint32_t right) {
    return narrowed(simulator, widened(left) * widened(right), false);
}

static int64_t checked_divisor(const Simulator *simulator, uint32_t divisor) {
    if (divisor == 0) {
        panic("VAX code divides by zero before %08X", simulator->pc);
    }
    return widened(divisor);
}

static uint32_t divide(Simulator *simulator, uint32_t left, uint32_t right) {
    return narrowed(simulator, widened(left) / checked_divisor(simulator, right), false);
}

static uint32_t clear_bits(Simulator *simulator, uint32_t left, uint32_t right) {
    return moved(simulator, left & ~right);
}

static uint32_t set_bits(Simulator *simulator, uint32_t left, uint32_t right) {
    return moved(simulator, left | right);
}

static uint32_t flip_bits(Simulator *simulator, uint32_t left, uint32_t right) {
    return moved(simulator, left ^ right);
}

static int signed_byte(uint32_t byte) {
    return (int)(byte ^ 0x80) - 0x80;
}

static uint32_t shift(Simulator *simulator, uint32_t number, uint32_t count_byte) {
    int count = signed_byte(count_byte);
    int64_t exact = count < 0 ? widened(number) >> MIN(-count, 31)
                              : widened(number) * ((int64_t)1 << MIN(count, 32));
    return narrowed(simulator, exact, false);
}

static uint32_t rotate(Simulator *simulator, uint32_t number, uint32_t count) {
    return moved(simulator, number << (count & 31) | number >> (-count & 31));
}

static void modify(Simulator *simulator, Operation *operation) {
    uint32_t right = read_long(simulator);
    void *place = place_operand(simulator);
    uint32_t left;
    memcpy(&left, place, sizeof left);
    store(place, operation(simulator, left, right));
}

static void combine(Simulator *simulator, Operation *operation, unsigned right_size) {
    uint32_t right = read_operand(simulator, right_size);
    uint32_t left = read_long(simulator);
    write_long(simulator, operation(simulator, left, right));
}

static void compare(Simulator *simulator, uint32_t left, uint32_t right) {
    set_codes(simulator, (int32_t)left < (int32_t)right, left == right, false, left < right);
}

static void move_byte(Simulator *simulator) {
    uint32_t byte = moved(simulator, (uint32_t)signed_byte(read_operand(simulator, 1)));
    *(uint8_t *)pointer_at(simulator->base, address_operand(simulator, 1)) = (uint8_t)byte;
}

static void extract_field(Simulator *simulator) {
    uint32_t position = read_long(simulator);
    uint64_t mask = ((uint64_t)1 << read_operand(simulator, 1)) - 1;
    write_long(simulator, moved(simulator, (uint32_t)(read_long(simulator) >> position & mask)));
}

static int64_t read_quadword(Simulator *simulator) {
    const uint32_t *pair = pair_operand(simulator);
    return (int64_t)((uint64_t)pair[1] << 32 | pair[0]);
}

static void write_quadword(Simulator *simulator, int64_t number, bool overflow) {
    uint32_t *pair = pair_operand(simulator);
    pair[0] = (uint32_t)number;
    pair[1] = (uint32_t)(number >> 32);
    set_codes(simulator, number < 0, number == 0, overflow, false);
}

static void shift_quadword(Simulator *simulator) {
    int count = signed_byte(read_operand(simulator, 1));
    int64_t number = read_quadword(simulator);
    if (count < 0) {
        write_quadword(simulator, number >> MIN(-count, 63), false);
    } else {
        int64_t result = count < 64 ? (int64_t)((uint64_t)number << count) : 0;
        write_quadword(simulator, result, result >> MIN(count, 63) != number);
    }
}

static void extended_multiply(Simulator *simulator) {
    int64_t product = widened(read_long(simulator));
    product *= widened(read_long(simulator));
    product += widened(read_long(simulator));
    write_quadword(simulator, product, false);
}

// On overflow the quotient is the dividend's low half, and the remainder zero.
static void extended_divide(Simulator *simulator) {
    int64_t divisor = checked_divisor(simulator, read_long(simulator));
    int64_t dividend = read_quadword(simulator);
    int64_t exact = dividend == INT64_MIN ? dividend : dividend / divisor;
    bool overflow = exact != (int32_t)exact;
    int32_t quotient = (int32_t)(overflow ? dividend : exact);
    void *quotient_place = place_operand(simulator);
    void *remainder_place = place_operand(simulator);
    store(quotient_place, (uint32_t)quotient);
    store(remainder_place, overflow ? 0 : (uint32_t)(dividend % divisor));
    set_codes(simulator, quotient < 0, quotient == 0, overflow, false);
}

static void branch(Simulator *simulator, bool taken, unsigned size) {
    uint32_t displacement = fetch_signed(simulator, size);
    if (taken) {
        simulator->pc += displacement;
    }
}

// A conditional branch's encoding is odd if it branches when one of its codes is set.
static void branch_on_codes(Simulator *simulator, uint32_t encoding, uint32_t codes) {
    branch(simulator, ((simulator->codes & codes) != 0) == (encoding & 1), 1);
}

static void select_case(Simulator *simulator) {
    uint32_t index = read_long(simulator);
    index -= read_long(simulator);
    uint32_t limit = read_long(simulator);
    compare(simulator, index, limit);
    if (index <= limit) {
        simulator->pc += (uint32_t)(int16_t)load(simulator, simulator->pc + 2 * index, 2);
    } else {
        simulator->pc += 2 * (limit + 1);
    }
}

static void call(Simulator *simulator) {
    Address target = address_operand(simulator, 1);
    push(simulator, simulator->pc);
    simulator->pc = target;
}

static double real_arithmetic(uint32_t encoding, double left, double right) {
    switch (encoding) {
    case VAX_ENCODING_FADD:
        return left + right;
    case VAX_ENCODING_FSUB:
        return left - right;
    case VAX_ENCODING_FMUL:
        return left * right;
    case VAX_ENCODING_FDIV:
        return left / right;
    default:
        panic("XFC function %02X is not in the subset", encoding & 0xFF);
    }
}

static void execute_real(Simulator *simulator, uint32_t encoding) {
    double first;
    if (encoding == VAX_ENCODING_FLOAD) {
        memcpy(&first, pointer_at(simulator->base, address_operand(simulator, 8)), sizeof first);
    } else if (encoding == VAX_ENCODING_FCVTL) {
        first = (int32_t)read_long(simulator);
    } else {
        first = *real_operand(simulator);
    }
    if (encoding == VAX_ENCODING_FSTORE) {
        memcpy(pointer_at(simulator->base, address_operand(simulator, 8)), &first, sizeof first);
        return;
    }
    double *second = real_operand(simulator);
    switch (encoding) {
    case VAX_ENCODING_FLOAD:
    case VAX_ENCODING_FCVTL:
    case VAX_ENCODING_FMOVE:
        *second = first;
        break;
    case VAX_ENCODING_FNEG:
        *second = -first;
        break;
    case VAX_ENCODING_FABS:
        *second = fabs(first);
        break;
    case VAX_ENCODING_FSQRT:
        *second = sqrt(first);
        break;
    case VAX_ENCODING_FCMP:
        set_codes(simulator, first < *second, first == *second, false, false);
        break;
    default:
        *real_operand(simulator) = real_arithmetic(encoding, *second, first);
    }
}

// Executes one instruction. Returns false once it has read the two bytes that begin a SERVICE.
static bool step(Simulator *simulator) {
    uint32_t encoding = fetch(simulator, 1);
    uint32_t first;
    // clang-format off
    switch (encoding) {
#define ON(name, ...) case VAX_ENCODING_##name: __VA_ARGS__; return true
    ON(MOVL,   write_long(simulator, moved(simulator, read_long(simulator))));
    ON(MOVB,   move_byte(simulator));
    ON(MOVZBL, write_long(simulator, moved(simulator, read_operand(simulator, 1))));
    ON(MOVZWL, write_long(simulator, moved(simulator, read_operand(simulator, 2))));
    ON(MOVAB,  write_long(simulator, moved(simulator, address_operand(simulator, 1))));
    ON(PUSHL,  push(simulator, moved(simulator, read_long(simulator))));
    ON(PUSHAB, push(simulator, moved(simulator, address_operand(simulator, 1))));
    ON(CLRL,   write_long(simulator, moved(simulator, 0)));
    ON(MNEGL,  write_long(simulator, subtract(simulator, 0, read_long(simulator))));
    ON(ADDL2,  modify(simulator, add));
    ON(ADDL3,  combine(simulator, add, 4));
    ON(SUBL2,  modify(simulator, subtract));
    ON(SUBL3,  combine(simulator, subtract, 4));
    ON(ADWC,   modify(simulator, add_with_carry));
    ON(SBWC,   modify(simulator, subtract_with_carry));
    ON(MULL2,  modify(simulator, multiply));
    ON(MULL3,  combine(simulator, multiply, 4));
    ON(DIVL2,  modify(simulator, divide));
    ON(DIVL3,  combine(simulator, divide, 4));
    ON(EMUL,   extended_multiply(simulator));
    ON(EDIV,   extended_divide(simulator));
    ON(ASHL,   combine(simulator, shift, 1));
    ON(ASHQ,   shift_quadword(simulator));
    ON(EXTZV,  extract_field(simulator));
    ON(ROTL,   combine(simulator, rotate, 1));
    ON(BICL2,  modify(simulator, clear_bits));
    ON(BICL3,  combine(simulator, clear_bits, 4));
    ON(BISL2,  modify(simulator, set_bits));
    ON(BISL3,  combine(simulator, set_bits, 4));
    ON(XORL2,  modify(simulator, flip_bits));
    ON(XORL3,  combine(simulator, flip_bits, 4));
    ON(MCOML,  write_long(simulator, moved(simulator, ~read_long(simulator))));
    ON(CMPL,   first = read_long(simulator); compare(simulator, first, read_long(simulator)));
    ON(TSTL,   compare(simulator, read_long(simulator), 0));
    ON(BITL,   first = read_long(simulator); moved(simulator, first & read_long(simulator)));
    ON(BLBS,   branch(simulator, read_long(simulator) & 1, 1));
    ON(BLBC,   branch(simulator, ~read_long(simulator) & 1, 1));
    ON(BRB,    branch(simulator, true, 1));
    ON(BRW,    branch(simulator, true, 2));
    ON(JMP,    simulator->pc = address_operand(simulator, 1));
    ON(JSB,    call(simulator));
    ON(RSB,    simulator->pc = load(simulator, (simulator->registers[VAX_SP] += 4) - 4, 4));
    ON(CASEL,  select_case(simulator));
    case VAX_ENCODING_BNEQ:  ON(BEQL,  branch_on_codes(simulator, encoding, VAX_Z));
    case VAX_ENCODING_BGTR:  ON(BLEQ,  branch_on_codes(simulator, encoding, VAX_N | VAX_Z));
    case VAX_ENCODING_BGEQ:  ON(BLSS,  branch_on_codes(simulator, encoding, VAX_N));
    case VAX_ENCODING_BGTRU: ON(BLEQU, branch_on_codes(simulator, encoding, VAX_C | VAX_Z));
    case VAX_ENCODING_BVC:   ON(BVS,   branch_on_codes(simulator, encoding, VAX_V));
    case VAX_ENCODING_BGEQU: ON(BLSSU, branch_on_codes(simulator, encoding, VAX_C));
#undef ON
    // clang-format on
    case VAX_XFC:
        encoding = encoding << 8 | fetch(simulator, 1);
        if (encoding == VAX_ENCODING_SERVICE) {
            return false;
        }
        execute_real(simulator, encoding);
        return true;
    default:
        panic("VAX opcode %02X at %08X is not in the subset", encoding, simulator->pc - 1);
    }
}

static bool run(Base base, VaxCpu *cpu, bool is_single_step) {
    Simulator simulator = {base, cpu->registers, cpu->reals, cpu->pc, cpu->condition_codes};
    bool is_running;
    do {
        is_running = step(&simulator);
    } while (is_running && !is_single_step);
    if (!is_running) {
        cpu->service = fetch(&simulator, 4);
    }
    cpu->pc = simulator.pc;
    cpu->condition_codes = simulator.codes;
    return is_running;
}

// With every call inlined, the Simulator lives in host registers.
__attribute__((flatten)) void vax_simulate(Base base, VaxCpu *cpu) {
    run(base, cpu, false);
}

bool vax_step(Base base, VaxCpu *cpu) {
    return run(base, cpu, true);
}

void vax_simulate_interrupted(Base base, VaxCpu *cpu) {
    // As a word, the pattern is no small integer, and no address of code or of an object.
    enum { SCRIBBLED_BYTES = 256, PATTERN = 0xFF };
    do {
        memset(pointer_at(base, cpu->registers[VAX_SP] - SCRIBBLED_BYTES), PATTERN,
               SCRIBBLED_BYTES);
    } while (vax_step(base, cpu));
}
