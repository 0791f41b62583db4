// What a module may export.
#include "frontend/modules/interface.h"

#include "frontend/types/inference.h"

typedef struct {
    Checker *checker;
    const Binding *binding; // being looked at
    Type *whole;
    Span span;
    bool mentions_real;
} Inspection;

static _Noreturn void refuse(const Inspection *inspection, const char *reason) {
    text_format(&inspection->checker->reporter->message, "Cannot export %s",
                inspection->binding->name->text);
    fail_with_type(inspection->checker, inspection->span, ", which involves the type ",
                   inspection->whole, reason);
}

// The types that an importer will know have the current mark.
static void inspect_type(Inspection *inspection, Type *type, uint32_t depth) {
    Types *types = &inspection->checker->types;
    type = resolve(type);
    if (!type_visit(types, type, depth)) {
        return;
    }
    // Importers are checked apart, so each could fix a weak variable in its own way.
    if (type->kind == TYPE_VARIABLE && !(type->flags & TYPE_GENERIC)) {
        refuse(inspection, "\nGive it a type without weak variables");
    }
    if (type->kind == TYPE_NAMED && type->constructor->mark != types->mark) {
        refuse(inspection,
               arena_format(inspection->checker->arena, "\nThe type %s must be exported too",
                            type->constructor->name->text));
    }
    inspection->mentions_real |= is_builtin(types, type, BUILTIN_REAL);
    for (uint32_t i = 0; i < type_width(type); i++) {
        inspect_type(inspection, type->arguments[i], depth + 1);
    }
}

static void inspect_whole(Inspection *inspection, Type *type) {
    if (type != NULL) {
        inspection->whole = type;
        inspect_type(inspection, type, 0);
    }
}

static void inspect_binding(Inspection *inspection, const Binding *binding) {
    inspection->binding = binding;
    if (binding->kind == BINDING_VARIABLE) {
        inspect_whole(inspection, binding->variable->type);
    } else if (binding->kind == BINDING_CONSTRUCTOR) {
        inspect_whole(inspection, binding->constructor->type);
    } else if (binding->kind == BINDING_TYPE && binding->type->sealed_at == 0 &&
               !binding->is_sealed) {
        for (uint32_t i = 0; i < binding->type->constructor_count; i++) {
            inspect_whole(inspection, binding->type->constructors[i].argument);
        }
    }
}

// A type that is hidden by a later one of its name counts, or two modules that each have a type `t`
// could not both be included.
static void mark_known_types(Checker *checker, size_t mark) {
    checker->types.mark++;
    VECTOR_EACH(slot, &checker->scope.stack) {
        const Binding *binding = *slot;
        if (binding->kind == BINDING_TYPE &&
            (binding->position >= mark || binding->position < checker->importer->library_mark)) {
            binding->type->mark = checker->types.mark;
        }
    }
}

Bindings collect_exports(Checker *checker, size_t mark, Span span) {
    mark_known_types(checker, mark);
    Inspection inspection = {checker, .span = span};
    Bindings bound = scope_since(&checker->scope, mark, checker->arena), exports = {0};
    VECTOR_EACH(binding, &bound) {
        if (binding->origin != ORIGIN_LIBRARY && !binding->is_quiet) {
            inspect_binding(&inspection, binding);
        }
    }
    // No source can declare this type, so the built-in modules that use it give it its name.
    if (checker->in_library && inspection.mentions_real) {
        TypeConstructor *real = checker->types.builtins[BUILTIN_REAL];
        VECTOR_PUSH_IN(checker->arena, &exports, (Binding){BINDING_TYPE, real->name, .type = real});
    }
    VECTOR_EACH(binding, &bound) {
        if (binding->origin != ORIGIN_LIBRARY) {
            VECTOR_PUSH_IN(checker->arena, &exports, *binding);
        }
    }
    return exports;
}

static int compare_bindings(const void *first, const void *second) {
    const Binding *one = first, *other = second;
    int order = (int)binding_space(one->kind) - (int)binding_space(other->kind);
    return order != 0 ? order : strcmp(one->name->text, other->name->text);
}

Bindings sort_exports(Bindings exports, Arena *arena) {
    Bindings sorted = {0};
    VECTOR_EACH(binding, &exports) {
        if (binding->kind != BINDING_MODULE) {
            VECTOR_PUSH_IN(arena, &sorted, *binding);
        }
    }
    if (sorted.count > 0) {
        qsort(sorted.items, sorted.count, sizeof(Binding), compare_bindings);
    }
    return sorted;
}
