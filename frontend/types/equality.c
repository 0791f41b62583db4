// Which types `=` may compare, and with which instruction.
#include "fam/primitives.h"
#include "frontend/types/inference.h"

typedef struct {
    Types *types;
    uint32_t time;
    VECTOR(const TypeConstructor *) datatypes; // whose constructors must be looked at
    Arena *arena;
    Bindings sealed_imports;
} Comparison;

// What stands in the way of comparing values of this type; or NULL. In the argument of a
// constructor, a variable is a parameter, and what it stands for is looked at separately.
static const char *obstacle(Comparison *comparison, Type *type, bool in_datatype, uint32_t depth) {
    Types *types = comparison->types;
    type = resolve(type);
    if (type->kind == TYPE_VARIABLE) {
        bool is_left_open =
            types->equality_variables && type->level > 0; // so no later phrase fixes it
        return in_datatype || is_left_open ? NULL : "polymorphic objects";
    }
    if (!type_visit(types, type, depth) || is_builtin(types, type, BUILTIN_REF)) {
        return NULL;
    }
    if (type->kind == TYPE_FUNCTION) {
        return "functions";
    }
    TypeConstructor *datatype = type->kind == TYPE_NAMED ? type->constructor : NULL;
    if (datatype != NULL && datatype->sealed_at != 0 && datatype->sealed_at < comparison->time) {
        return datatype->is_stream ? "streams" : "abstract types";
    }
    VECTOR_EACH(sealed, &comparison->sealed_imports) {
        if (sealed->type == datatype) {
            return "abstract types";
        }
    }
    if (datatype != NULL && datatype->mark != types->mark) {
        datatype->mark = types->mark;
        VECTOR_PUSH_IN(comparison->arena, &comparison->datatypes, datatype);
    }
    const char *found =
        type->rest ? obstacle(comparison, type->rest, in_datatype, depth + 1) : NULL;
    for (uint32_t i = 0; i < type->count && found == NULL; i++) {
        found = obstacle(comparison, type->arguments[i], in_datatype, depth + 1);
    }
    return found;
}

static void require_comparable(Checker *checker, const Obligation *obligation) {
    Comparison comparison = {&checker->types, obligation->time, .arena = checker->arena,
                             obligation->sealed_imports};
    checker->types.mark++;
    const char *found = obstacle(&comparison, obligation->type, false, 0);
    while (found == NULL && comparison.datatypes.count > 0) {
        const TypeConstructor *datatype = VECTOR_POP(&comparison.datatypes);
        if (checker->policies->equality_outlasts_abstraction) {
            comparison.time = datatype->declared_at;
        }
        for (uint32_t i = 0; i < datatype->constructor_count && found == NULL; i++) {
            Type *argument = datatype->constructors[i].argument;
            found = argument ? obstacle(&comparison, argument, true, 0) : NULL;
        }
    }
    if (found != NULL) {
        char reason[64];
        snprintf(reason, sizeof reason, "\nI cannot compare %s", found);
        fail_with_type(checker, obligation->span,
                       "Invalid type of args to \"=\" or \"<>\": ", obligation->type, reason);
    }
}

static void oblige_within(Checker *checker, Type *type, Span span, uint32_t depth) {
    type = resolve(type);
    if (!type_visit(&checker->types, type, depth)) {
        return;
    }
    if (type->kind == TYPE_VARIABLE && (type->flags & TYPE_COMPARED)) {
        oblige(checker, (Obligation){require_comparable, span, .type = type});
    }
    for (uint32_t i = 0; i < type_width(type); i++) {
        oblige_within(checker, type->arguments[i], span, depth + 1);
    }
}

void oblige_equality_variables(Checker *checker, Type *instance, Span span) {
    checker->types.mark++;
    oblige_within(checker, instance, span, 0);
}

// ---- Equality attributes (section 4.9)

static bool admits_within(Types *types, Type *type, uint32_t depth) {
    type = resolve(type);
    if (type->kind == TYPE_VARIABLE || type->kind == TYPE_FUNCTION) {
        return type->kind == TYPE_VARIABLE && (type->flags & (TYPE_GENERIC | TYPE_EQUALITY));
    }
    if (type->kind == TYPE_NAMED && type->constructor->expansion != NULL) {
        // In a signature, it has been shared or defined since it was read.
        check_nesting(types->reporter, depth, types->phrase, "phrase's type");
        return admits_within(types, apply_type(types, type->constructor, type->arguments),
                             depth + 1);
    }
    if (type->kind == TYPE_NAMED && type->constructor->equality != EQUAL_IF_ARGUMENTS) {
        return type->constructor->equality == EQUAL_ALWAYS;
    }
    bool is_new = type_visit(types, type, depth);
    for (uint32_t i = 0; is_new && i < type->count; i++) {
        if (!admits_within(types, type->arguments[i], depth + 1)) {
            return false;
        }
    }
    return true;
}

bool admits_equality(Types *types, Type *type) {
    types->mark++;
    return admits_within(types, type, 0);
}

void maximise_equality(Types *types, TypeConstructor *const *datatypes, size_t count) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = count; i-- > 0;) {
            TypeConstructor *datatype = datatypes[i];
            for (uint32_t j = 0;
                 datatype->equality != EQUAL_NEVER && j < datatype->constructor_count; j++) {
                Type *argument = datatype->constructors[j].argument;
                if (argument != NULL && !admits_equality(types, argument)) {
                    datatype->equality = EQUAL_NEVER;
                    has_changed = true;
                }
            }
        }
    }
}

// ---- The instruction

// Whether equal values of this type are always the same word.
static bool has_identity(const Types *types, const Type *type) {
    enum { SMALL_BITS = 30 };
    const Scalar *scalar = type->kind == TYPE_NAMED ? type->constructor->scalar : NULL;
    if (scalar != NULL) {
        return scalar->bits != 0 && scalar->bits <= SMALL_BITS;
    }
    if (type->kind != TYPE_NAMED || type->constructor->constructor_count == 0) {
        return false;
    }
    return is_builtin(types, type, BUILTIN_REF) ||
           type->constructor->constructors[0].constant_count ==
               type->constructor->constructor_count;
}

void settle_equality(Checker *checker, const Obligation *obligation) {
    if (!checker->policies->polymorphic_equality) {
        require_comparable(checker, obligation);
    }
    const Type *type = resolve(obligation->type);
    if (is_builtin(&checker->types, type, BUILTIN_REAL)) {
        obligation->expression->intrinsic.code = OP_RealEqual;
    } else if (has_identity(&checker->types, type)) {
        obligation->expression->intrinsic.code = OP_Same;
    }
}
