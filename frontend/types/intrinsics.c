// Intrinsics: how the library names them, and how a type picks among the forms of one.
#include "fam/primitives.h"
#include "frontend/types/inference.h"

// ---- Naming

bool names_primitive(const Checker *checker, const Expression *expression) {
    if (!checker->in_library) {
        return false;
    }
    const Expression *function = expression->apply.function, *name = expression->apply.argument;
    return function->kind == EXPRESSION_NAME && strcmp(function->name->text, "primitive") == 0 &&
           name->kind == EXPRESSION_CONSTANT && name->constant.kind == CONSTANT_STRING;
}

// OPCODE_COUNT unless the name is that of an instruction that acts like a function.
static Opcode instruction_named(const char *name) {
    for (Opcode opcode = 0; opcode < OPCODE_COUNT; opcode++) {
        const OpcodeInfo *info = &opcode_info[opcode];
        if ((info->first == OPERAND_NONE || info->first == OPERAND_WIDTH) && info->pushes == 1 &&
            strcmp(info->name, name) == 0) {
            return opcode;
        }
    }
    return OPCODE_COUNT;
}

static bool find_intrinsic(const char *name, Intrinsic *intrinsic) {
    Opcode opcode = instruction_named(name);
    PrimitiveId primitive = opcode == OPCODE_COUNT ? primitive_named(name) : PRIMITIVE_COUNT;
    if (strcmp(name, "and") == 0 || strcmp(name, "or") == 0) {
        *intrinsic = (Intrinsic){name[0] == 'a' ? INTRINSIC_AND : INTRINSIC_OR, .arity = 2};
    } else if (strcmp(name, "identity") == 0) {
        *intrinsic = (Intrinsic){INTRINSIC_IDENTITY, .arity = 1};
    } else if (opcode != OPCODE_COUNT) {
        *intrinsic = (Intrinsic){INTRINSIC_INSTRUCTION, (int32_t)opcode,
                                 .arity = (uint8_t)opcode_info[opcode].pops};
    } else if (primitive != PRIMITIVE_COUNT) {
        *intrinsic = (Intrinsic){INTRINSIC_PRIMITIVE, (int32_t)primitive,
                                 .arity = (uint8_t)primitive_info[primitive].arity};
    } else {
        return false;
    }
    return true;
}

// `overloaded < int word`: the operator, and the classes of the types that have it.
static const Operation *overloaded_operation(Checker *checker, const char *text) {
    static const char *const classes[] = {" int", " word", " real", " string", " char"};
    Operation *operation = ARENA_NEW(&checker->types.arena, Operation);
    operation->on_reals = OPCODE_COUNT;
    operation->member = symbol_intern(checker->types.symbols, text, strcspn(text, " "));
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        operation->classes |= strstr(text, classes[i]) != NULL ? 1 << i : 0;
    }
    return operation;
}

const Operation *operation_named(Checker *checker, const char *text) {
    static const char overloaded[] = "overloaded ", described[] = "described ";
    if (checker->policies->standard_types && strncmp(text, described, strlen(described)) == 0) {
        return overloaded_operation(checker, text + strlen(described));
    }
    if (checker->policies->standard_types && strncmp(text, overloaded, strlen(overloaded)) == 0) {
        return overloaded_operation(checker, text + strlen(overloaded));
    }
    size_t length = strcspn(text, " ");
    const char *second = text + length + (text[length] == ' ');
    Operation *operation = ARENA_NEW(&checker->types.arena, Operation);
    bool found = find_intrinsic(arena_string(checker->arena, text, length), &operation->intrinsic);
    if (found && operation->intrinsic.kind == INTRINSIC_INSTRUCTION &&
        opcode_info[operation->intrinsic.code].first == OPERAND_WIDTH) {
        char *end;
        operation->intrinsic.width = (uint8_t)strtoul(second, &end, 10);
        found = end != second;
        second = end;
    }
    operation->intrinsic.negated = strcmp(second, "not") == 0;
    operation->on_reals = *second ? instruction_named(second) : OPCODE_COUNT;
    operation->text = arena_string(&checker->types.arena, text, strlen(text));
    found &= !*second || operation->intrinsic.negated || operation->on_reals != OPCODE_COUNT;
    return found ? operation : NULL;
}

Type *infer_primitive(Checker *checker, Expression *expression) {
    const char *text = expression->apply.argument->constant.bytes;
    const Operation *operation = operation_named(checker, text);
    if (operation == NULL) {
        fail_at(checker->reporter, expression->span, "There is no primitive \"%s\"", text);
    }
    expression->kind = EXPRESSION_INTRINSIC;
    expression->intrinsic = operation->intrinsic;
    checker->latest_operation = operation;
    Types *types = &checker->types;
    return function_type(types, fresh_variable(types, 0), fresh_variable(types, 0));
}

void inline_variable(Checker *checker, Variable *variable, const Operation *meaning) {
    Operation *operation = arena_copy(&checker->types.arena, meaning, sizeof(Operation));
    const Type *domain = resolve(resolve(variable->type)->arguments[0]);
    operation->intrinsic.nested = operation->intrinsic.arity > 2 && type_width(domain) == 2;
    variable->inlined = operation;
}

// ---- Overloading and references

bool is_overloaded(const Variable *variable) {
    return variable->inlined != NULL && variable->inlined->on_reals != OPCODE_COUNT;
}

// An operand whose type is still unknown is an integer.
void settle_overloading(Checker *checker, const Obligation *obligation) {
    if (is_builtin(&checker->types, resolve(obligation->type), BUILTIN_REAL)) {
        obligation->expression->intrinsic.code = (int32_t)obligation->on_reals;
    } else if (!unify(&checker->types, checker->types.integer, obligation->type)) {
        fail_with_type(checker, obligation->span,
                       "Invalid type of args to an arithmetic operator: ", obligation->type,
                       "\nIt takes integers or reals");
    }
}

void restrain_reference(Checker *checker, Type *reference, Span span) {
    if (checker->policies->monomorphic_references) {
        restrain(&checker->types, reference, TYPE_HELD, checker->types.level);
        require_monotype(checker, reference, span, "A reference that is made or assigned");
    }
}

void use_operation(Checker *checker, Expression *expression, const Operation *operation,
                   Type *type) {
    Types *types = &checker->types;
    const Intrinsic *intrinsic = &operation->intrinsic;
    if (operation->member != NULL && operation->classes == 0) {
        use_described(checker, expression, operation, resolve(type)->arguments[0]);
        return;
    }
    if (operation->classes != 0) {
        Type *domain = resolve(type->arguments[0]);
        use_overloaded(checker, expression, operation,
                       is_tuple(domain) ? domain->arguments[0] : domain);
        return;
    }
    if (checker->makes_image && intrinsic->kind == INTRINSIC_PRIMITIVE &&
        intrinsic->code == PRIMITIVE_use_file && !checker->in_library) {
        fail_at(checker->reporter, expression->span,
                "An image has no compiler, so it cannot call use\n"
                "ml -c follows only a whole phrase of the form: use \"FILE\";");
    }
    expression->kind = EXPRESSION_INTRINSIC;
    expression->intrinsic = *intrinsic;
    checker->latest_operation = operation;
    if (intrinsic->kind != INTRINSIC_INSTRUCTION) {
        return;
    }
    if (resolve(type)->kind != TYPE_FUNCTION) {
        return; // a signature has hidden that it is one
    }
    Type *operand = resolve(resolve(type)->arguments[0]);
    operand = intrinsic->arity > 1 && type_width(operand) > 0 ? operand->arguments[0] : operand;
    Obligation obligation = {.span = expression->span, .type = operand, .expression = expression};
    if (operation->on_reals != OPCODE_COUNT) {
        restrain(types, operand, TYPE_HELD, types->level);
        obligation.settle = settle_overloading;
        obligation.on_reals = operation->on_reals;
        oblige(checker, obligation);
    } else if (intrinsic->code == OP_Equal) {
        restrain(types, operand, checker->policies->polymorphic_equality ? 0 : TYPE_COMPARED,
                 types->level);
        obligation.settle = settle_equality;
        obligation.sealed_imports = scope_sealed_imports(&checker->scope, checker->arena);
        oblige(checker, obligation);
    } else if (intrinsic->code == OP_Assign) {
        restrain_reference(checker, operand, expression->span);
    }
}
