#include "fam/step.h"

#include "fam/loader.h"

const StepInfo step_info[STEP_KIND_COUNT] = {
#define X(name, roles, flow, family) {#name, roles, FLOW_##flow, FAMILY_##family},
    FAM_STEPS(X)
#undef X
};

PrimitiveId general_primitive(const Step *step) {
    // clang-format off
#define BY_RULES(plain, standard, floor, int)                                   \
    case PRIMITIVE_##plain:                                                     \
        return (PrimitiveId[RULES_COUNT]){PRIMITIVE_##plain, PRIMITIVE_##standard, \
                                          PRIMITIVE_##floor, PRIMITIVE_##int}[step->rules];
    switch (plain_primitive(step->kind)) {
    BY_RULES(add,      add,       add,          int_add)
    BY_RULES(subtract, subtract,  subtract,     int_subtract)
    BY_RULES(multiply, multiply,  multiply,     int_multiply)
    BY_RULES(divide,   quotient,  floor_divide, int_divide)
    BY_RULES(modulo,   remainder, floor_modulo, floor_modulo)
    BY_RULES(multiply_add_divide, COUNT, floor_multiply_add_divide, int_multiply_add_divide)
    BY_RULES(multiply_add_modulo, COUNT, floor_multiply_add_modulo, int_multiply_add_modulo)
    BY_RULES(array_get, COUNT, COUNT, COUNT)
    BY_RULES(array_set, COUNT, COUNT, COUNT)
    default: return plain_primitive(step->kind);
    }
#undef BY_RULES
    // clang-format on
}

const char *index_failure(const Step *step) {
    if (step->kind == STEP_ByteSet ||
        (step->rules != RULES_PLAIN && step_family(step) == FAMILY_OBJECT)) {
        return "Subscript";
    }
    return step->kind == STEP_StringByte ? "sub" : NULL;
}

void step_each_source(const Step *step, void (*visit)(void *context, Slot slot), void *context) {
    const char *roles = step_info[step->kind].roles;
    for (size_t i = 0; roles[i] != '\0'; i++) {
        int32_t operand = step->operands[i];
        if (roles[i] == ROLE_SOURCE) {
            visit(context, operand);
        } else if (roles[i] == ROLE_EITHER && either_is_slot(operand)) {
            visit(context, slot_of_either(operand));
        } else if (roles[i] == ROLE_RANGE) {
            for (int32_t offset = 0; offset < step->operands[i + 1]; offset++) {
                visit(context, operand - offset);
            }
        }
    }
}

typedef struct {
    Slot wanted;
    bool found;
} SlotSearch;

static void compare_slot(void *context, Slot slot) {
    SlotSearch *search = context;
    search->found |= slot == search->wanted;
}

bool step_reads(const Step *step, Slot slot) {
    SlotSearch search = {slot, false};
    step_each_source(step, compare_slot, &search);
    return search.found;
}

static void format_constant(Text *text, Value value) {
    if (is_small(value)) {
        text_format(text, "#%d", small_number(value));
    } else {
        text_format(text, "@%X", value);
    }
}

static void format_operand(Text *text, Base base, Role role, int32_t operand, const Step *first) {
    if (role == ROLE_EITHER && either_is_slot(operand)) {
        role = ROLE_SOURCE;
        operand = slot_of_either(operand);
    }
    switch (role) {
    case ROLE_EITHER:
    case ROLE_CONSTANT:
        format_constant(text, (Value)operand);
        break;
    case ROLE_NUMBER:
        text_format(text, "%d", operand);
        break;
    case ROLE_HEADER:
        text_format(text, "tag %u", header_tag((Header)operand));
        break;
    case ROLE_LABEL:
        text_format(text, "-> %td", (const Step *)pointer_at(base, (Address)operand) - first);
        break;
    case ROLE_FUNCTION:
        text_append(text, function_at(base, (Address)operand)->code->name);
        break;
    case ROLE_LITERAL:
        text_format(text, "[%X]", (Address)operand);
        break;
    case ROLE_PRIMITIVE:
        text_append(text, primitive_info[operand].name);
        break;
    default:
        text_format(text, "s%d", -operand);
    }
}

void step_format(Text *text, Base base, const Step *step, const Step *first) {
    const StepInfo *info = &step_info[step->kind];
    text_append(text, info->name);
    // A Loop's other operands are the interpreter's bookkeeping.
    size_t shown = step->kind == STEP_Loop ? 1 : strlen(info->roles);
    for (size_t i = 0; i < shown; i++) {
        text_append(text, i == 0 ? " " : ", ");
        format_operand(text, base, (Role)info->roles[i], step->operands[i], first);
    }
    text_append(text,
                (const char *[RULES_COUNT]){"", " (standard)", " (floor)", " (int)"}[step->rules]);
}
