// Each function is checked in three passes: operands, the layout of labels, then stack states.
// Loops are entered only at their heads, so one forward pass finds every state.
#include "fam/verifier.h"

#include "fam/arithmetic.h"
#include "fam/primitives.h"

enum { NO_LOOP = -1, TRAP_WORDS = 2, NO_INSTRUCTION = -1 };

// What the passes learn about one instruction.
typedef struct {
    int32_t loop_end; // of a loop head: the last jump back to it; otherwise NO_LOOP
    int32_t loop;     // the head of the innermost loop that began earlier and holds it, or NO_LOOP
    bool in_case;     // one of the jumps after a Case
    // Of a Trap: how many traps enclose it, and one of them to skip to. The skips make a
    // skew-binary list, so that a search through nested traps takes logarithmic time.
    int32_t trap_level, trap_skip;
} Site;

typedef struct {
    const Unit *unit;
    Text *problem;
    const FunctionCode *function;
    const Instruction *code;
    int32_t length;
    int32_t at; // the instruction being checked
    Site *sites;
    StackState *states;
} Verifier;

static bool reject(const Verifier *verifier, const char *reason) {
    text_format(verifier->problem, "function %td",
                verifier->function - verifier->unit->functions.items);
    if (verifier->at != NO_INSTRUCTION) {
        text_format(verifier->problem, ", instruction %d", verifier->at);
    }
    text_format(verifier->problem, ": %s", reason);
    return false;
}

static bool is_index(int64_t index, size_t count) {
    return index >= 0 && (uint64_t)index < count;
}

static bool is_shape(Shape shape) {
    int arguments = 0;
    for (; shape > 0 && shape_first(shape) != 0; shape = shape_rest(shape)) {
        arguments++;
    }
    return shape == 0 && arguments >= 1 && arguments <= SHAPE_MAX_ARGUMENTS;
}

static bool is_callable(const Unit *unit, int64_t function) {
    return function != 0 && is_index(function, unit->functions.count);
}

// What is wrong with the operand, or NULL.
static const char *operand_fault(const Verifier *verifier, OperandKind kind, int32_t operand) {
    const Unit *unit = verifier->unit;
    switch (kind) {
    case OPERAND_NONE:
        return NULL;
    case OPERAND_INTEGER:
        return fits_small(operand) ? NULL : "the integer is not small";
    case OPERAND_COUNT:
        return is_index(operand, MAX_STACK_DEPTH) ? NULL : "the count is out of range";
    case OPERAND_LOCAL:
        return is_index(operand, MAX_STACK_DEPTH) ? NULL : "no such local";
    case OPERAND_CAPTURE:
        return is_index(operand, verifier->function->capture_count) ? NULL : "no such capture";
    case OPERAND_FIELD:
        return is_index(operand, MAX_FIELDS) ? NULL : "the field is out of range";
    case OPERAND_TAG:
        return is_index(operand, MAX_TAG + 1) ? NULL : "the tag is out of range";
    case OPERAND_LITERAL:
        return is_index(operand, unit->literals.count) ? NULL : "no such literal";
    case OPERAND_FUNCTION:
        return is_callable(unit, operand) ? NULL : "no such function";
    case OPERAND_LABEL:
        return is_index(operand, (size_t)verifier->length) ? NULL : "no such label";
    case OPERAND_SHAPE:
        return is_shape(operand) ? NULL : "the shape is malformed";
    case OPERAND_PRIMITIVE:
        return is_index(operand, PRIMITIVE_COUNT) ? NULL : "no such primitive";
    case OPERAND_WIDTH:
        return operand >= 1 && operand <= MAX_WIDTH ? NULL : "the width is out of range";
    }
    return NULL;
}

static const char *case_fault(Verifier *verifier, int32_t cases) {
    if (cases >= verifier->length - verifier->at - 1) {
        return "the jumps of a Case are cut short";
    }
    for (int32_t at = verifier->at + 1; at <= verifier->at + 1 + cases; at++) {
        if (verifier->code[at].opcode != OP_Jump || verifier->code[at].first <= at) {
            return "a Case must be followed by forward jumps";
        }
        verifier->sites[at].in_case = true;
    }
    return NULL;
}

// The rules of single opcodes, once their operands are known to be in range.
static const char *opcode_fault(Verifier *verifier, const Instruction *instruction) {
    const Unit *unit = verifier->unit;
    int32_t operand = instruction->first;
    switch (instruction->opcode) {
    case OP_Define:
        if (verifier->function != unit->functions.items) {
            return "Define outside the unit's body";
        }
        return unit->literals.items[operand].kind == LITERAL_VARIABLE ? NULL
                                                                      : "Define of a constant";
    case OP_SetLocal:
        return operand != 0 ? NULL : "local 0 cannot be set";
    case OP_Block:
        return operand >= 1 && operand <= MAX_FIELDS ? NULL : "the block's size is out of range";
    case OP_Case:
        return case_fault(verifier, operand);
    case OP_Jump:
        if (operand <= verifier->at) {
            verifier->sites[operand].loop_end = verifier->at;
        }
        return NULL;
    default:
        return opcode_info[instruction->opcode].flow == FLOW_BRANCH && operand <= verifier->at
                   ? "only Jump may go backwards"
                   : NULL;
    }
}

static bool check_operands(Verifier *verifier) {
    for (int32_t at = 0; at < verifier->length; at++) {
        verifier->sites[at] = (Site){.loop_end = NO_LOOP};
    }
    for (verifier->at = 0; verifier->at < verifier->length; verifier->at++) {
        const Instruction *instruction = &verifier->code[verifier->at];
        if (!is_index(instruction->opcode, OPCODE_COUNT)) {
            return reject(verifier, "no such opcode");
        }
        const OpcodeInfo *info = &opcode_info[instruction->opcode];
        const char *fault = operand_fault(verifier, info->first, instruction->first);
        fault = fault ? fault : operand_fault(verifier, info->second, instruction->second);
        fault = fault ? fault : opcode_fault(verifier, instruction);
        if (fault != NULL) {
            return reject(verifier, fault);
        }
    }
    return true;
}

static bool check_loops_nest(Verifier *verifier) {
    Site *sites = verifier->sites;
    int32_t loop = NO_LOOP;
    for (verifier->at = 0; verifier->at < verifier->length; verifier->at++) {
        while (loop != NO_LOOP && sites[loop].loop_end < verifier->at) {
            loop = sites[loop].loop;
        }
        Site *site = &sites[verifier->at];
        site->loop = loop;
        if (site->loop_end != NO_LOOP) {
            if (loop != NO_LOOP && site->loop_end > sites[loop].loop_end) {
                return reject(verifier, "loops overlap");
            }
            loop = verifier->at;
        }
        if (loop != NO_LOOP && verifier->code[verifier->at].opcode == OP_Define) {
            return reject(verifier, "Define inside a loop");
        }
    }
    return true;
}

static bool check_labels(Verifier *verifier) {
    for (verifier->at = 0; verifier->at < verifier->length; verifier->at++) {
        const Instruction *instruction = &verifier->code[verifier->at];
        if (opcode_info[instruction->opcode].first != OPERAND_LABEL) {
            continue;
        }
        const Site *target = &verifier->sites[instruction->first];
        if (target->in_case) {
            return reject(verifier, "a label among the jumps of a Case");
        }
        if (target->loop > verifier->at) {
            return reject(verifier, "a jump into the middle of a loop");
        }
    }
    return true;
}

static int32_t trap_level(const Verifier *verifier, int32_t trap) {
    return trap == NO_TRAP ? -1 : verifier->sites[trap].trap_level;
}

static int32_t trap_skip(const Verifier *verifier, int32_t trap) {
    return trap == NO_TRAP ? NO_TRAP : verifier->sites[trap].trap_skip;
}

// Links the Trap being checked to the one that encloses it.
static void link_trap(Verifier *verifier, int32_t outer) {
    int32_t near = trap_skip(verifier, outer);
    int32_t far = trap_skip(verifier, near);
    bool equal_skips = trap_level(verifier, outer) - trap_level(verifier, near) ==
                       trap_level(verifier, near) - trap_level(verifier, far);
    Site *site = &verifier->sites[verifier->at];
    site->trap_level = trap_level(verifier, outer) + 1;
    site->trap_skip = equal_skips ? far : outer;
}

static bool is_trap_word(const Verifier *verifier, int32_t trap, int32_t local) {
    const StackState *states = verifier->states;
    while (trap != NO_TRAP && states[trap].depth > local) {
        int32_t skip = trap_skip(verifier, trap);
        trap = skip != NO_TRAP && states[skip].depth > local ? skip : states[trap].trap;
    }
    return trap != NO_TRAP && local < states[trap].depth + TRAP_WORDS;
}

static const char *stack_fault(const Verifier *verifier, const Instruction *instruction,
                               StackState state, int32_t remaining) {
    int32_t trap_start = state.trap == NO_TRAP ? 0 : verifier->states[state.trap].depth;
    if (instruction->opcode == OP_Untrap) {
        return state.trap != NO_TRAP && remaining == trap_start
                   ? NULL
                   : "Untrap needs one value above a trap";
    }
    if (remaining < 1) {
        return "the stack underflows";
    }
    if (state.trap != NO_TRAP && remaining < trap_start + TRAP_WORDS) {
        return "a trap is popped without Untrap";
    }
    const OpcodeInfo *info = &opcode_info[instruction->opcode];
    if (remaining + info->pushes > MAX_STACK_DEPTH) {
        return "the frame is too deep";
    }
    if (info->flow == FLOW_LEAVE && instruction->opcode != OP_FailWith &&
        instruction->opcode != OP_Reraise && state.trap != NO_TRAP) {
        return "the function is left with a trap in force";
    }
    if (info->first == OPERAND_LOCAL && instruction->first >= remaining) {
        return "no such local";
    }
    if (info->first == OPERAND_LOCAL && is_trap_word(verifier, state.trap, instruction->first)) {
        return "the local is part of a trap";
    }
    return NULL;
}

static bool flow_to(Verifier *verifier, int32_t target, StackState state) {
    if (target == verifier->length) {
        return reject(verifier, "control runs off the end");
    }
    StackState *known = &verifier->states[target];
    if (known->depth == UNREACHABLE_DEPTH && target > verifier->at) {
        *known = state;
    }
    if (known->depth != state.depth) {
        return reject(verifier, "paths meet with different stack depths");
    }
    return known->trap == state.trap || reject(verifier, "paths meet under different traps");
}

static bool follow_instruction(Verifier *verifier, const Instruction *instruction) {
    int32_t at = verifier->at;
    StackState state = verifier->states[at];
    int32_t remaining = state.depth - instruction_pops(verifier->unit, instruction);
    const char *fault = stack_fault(verifier, instruction, state, remaining);
    if (fault != NULL) {
        return reject(verifier, fault);
    }
    const OpcodeInfo *info = &opcode_info[instruction->opcode];
    state.depth = remaining + info->pushes;
    if (info->first == OPERAND_LABEL && !flow_to(verifier, instruction->first, state)) {
        return false;
    }
    if (instruction->opcode == OP_Trap) {
        link_trap(verifier, state.trap);
        state.trap = at;
    } else if (instruction->opcode == OP_Untrap) {
        state.trap = verifier->states[state.trap].trap;
    }
    int32_t following = info->flow == FLOW_CASE
                            ? instruction->first + 1
                            : info->flow == FLOW_NEXT || info->flow == FLOW_BRANCH;
    for (int32_t next = at + 1; next <= at + following; next++) {
        if (!flow_to(verifier, next, state)) {
            return false;
        }
    }
    return true;
}

static bool check_states(Verifier *verifier) {
    for (int32_t at = 0; at < verifier->length; at++) {
        verifier->states[at] = (StackState){UNREACHABLE_DEPTH, NO_TRAP};
    }
    verifier->states[0].depth = 1 + (int32_t)verifier->function->arity;
    for (verifier->at = 0; verifier->at < verifier->length; verifier->at++) {
        if (verifier->states[verifier->at].depth != UNREACHABLE_DEPTH &&
            !follow_instruction(verifier, &verifier->code[verifier->at])) {
            return false;
        }
    }
    return true;
}

static void select_function(Verifier *verifier, const FunctionCode *function) {
    verifier->function = function;
    verifier->code = function->instructions.items;
    verifier->length = (int32_t)function->instructions.count;
    verifier->at = NO_INSTRUCTION;
}

static const char *signature_fault(const Unit *unit, const FunctionCode *function) {
    if (function->instructions.count == 0 || function->instructions.count > SMALL_MAX) {
        return "the number of instructions is out of range";
    }
    if (function->arity > MAX_ARITY || function->capture_count > MAX_FIELDS - CLOSURE_CAPTURES) {
        return "too many arguments or captures";
    }
    if (function == unit->functions.items && function->arity + function->capture_count != 0) {
        return "the unit's body has arguments or captures";
    }
    if (function->shape == 0) {
        return NULL;
    }
    if (function->arity != 1 || !is_shape(function->shape) ||
        !is_callable(unit, function->worker)) {
        return "the shape or worker is malformed";
    }
    const FunctionCode *worker = &unit->functions.items[function->worker];
    return worker->capture_count == function->capture_count &&
                   worker->arity == (uint32_t)shape_values(function->shape)
               ? NULL
               : "the worker does not match";
}

static bool check_functions(const Unit *unit, Text *problem) {
    Verifier verifier = {.unit = unit, .problem = problem};
    size_t longest = 0;
    VECTOR_EACH(function, &unit->functions) {
        select_function(&verifier, function);
        const char *fault = signature_fault(unit, function);
        if (fault != NULL) {
            return reject(&verifier, fault);
        }
        longest = MAX(longest, function->instructions.count);
    }
    verifier.sites = NEW_ARRAY(Site, longest);
    verifier.states = NEW_ARRAY(StackState, longest);
    bool valid = true;
    for (size_t i = 0; valid && i < unit->functions.count; i++) {
        select_function(&verifier, &unit->functions.items[i]);
        valid = check_operands(&verifier) && check_loops_nest(&verifier) &&
                check_labels(&verifier) && check_states(&verifier);
    }
    free(verifier.sites);
    free(verifier.states);
    return valid;
}

static bool is_decimal(const char *bytes, size_t length) {
    size_t sign = length > 0 && bytes[0] == '-';
    return length > sign && strspn(bytes + sign, "0123456789") == length - sign;
}

static bool is_constant_block(const Unit *unit, size_t index) {
    const Literal *block = &unit->literals.items[index];
    if (block->length < 1 || block->length > MAX_FIELDS || !is_index(block->number, MAX_TAG + 1)) {
        return false;
    }
    for (uint32_t i = 0; i < block->length; i++) {
        uint32_t field = block->fields[i];
        if (field >= index || unit->literals.items[field].kind == LITERAL_VARIABLE) {
            return false;
        }
    }
    return true;
}

static bool is_valid_literal(const Unit *unit, size_t index) {
    const Literal *literal = &unit->literals.items[index];
    switch (literal->kind) {
    case LITERAL_SMALL:
        return fits_small(literal->number);
    case LITERAL_BIGNUM:
        return is_decimal(literal->bytes, literal->length);
    case LITERAL_STRING:
        return literal->length <= SMALL_MAX;
    case LITERAL_BLOCK:
        return is_constant_block(unit, index);
    case LITERAL_GLOBAL:
        return is_index(literal->number, MAX_GLOBALS);
    case LITERAL_REAL:
    case LITERAL_VARIABLE:
        return true;
    }
    return false;
}

bool verify_unit(const Unit *unit, Text *problem) {
    if (unit->functions.count == 0) {
        text_append(problem, "the unit has no body");
        return false;
    }
    for (size_t i = 0; i < unit->literals.count; i++) {
        if (!is_valid_literal(unit, i)) {
            text_format(problem, "literal %zu is malformed", i);
            return false;
        }
    }
    VECTOR_EACH(export, &unit->exports) {
        if (export->literal >= unit->literals.count || export->global >= MAX_GLOBALS) {
            text_format(problem, "export %td is out of range", export - unit->exports.items);
            return false;
        }
    }
    return check_functions(unit, problem);
}

StackState *stack_states(const Unit *unit, const FunctionCode *function) {
    Text problem = {0};
    Verifier verifier = {.unit = unit,
                         .problem = &problem,
                         .sites = NEW_ARRAY(Site, function->instructions.count),
                         .states = NEW_ARRAY(StackState, function->instructions.count)};
    select_function(&verifier, function);
    if (!check_states(&verifier)) {
        panic("unverified code: %s", text_string(&problem));
    }
    free(verifier.sites);
    return verifier.states;
}
