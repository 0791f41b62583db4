// From types as a program writes them to types.
#include "frontend/types/inference.h"

static Type *read_variable(Checker *checker, const TypeSyntax *written,
                           const Parameters *parameters) {
    if (parameters != NULL) {
        for (size_t i = 0; i < parameters->names->count; i++) {
            if (parameters->names->items[i].symbol == written->name) {
                return parameters->types[i];
            }
        }
        fail_at(checker->reporter, written->span, "Unbound Type Variable: %s", written->name->text);
    }
    VECTOR_EACH(variable, &checker->written_variables) {
        if (variable->name == written->name) {
            return variable->type;
        }
    }
    Type *type = fresh_variable(&checker->types, written->name->text[1] == '_' ? TYPE_WEAK : 0);
    if (checker->policies->phrase_wide_type_variables) {
        type->level = MIN(type->level, 1);
    }
    VECTOR_PUSH(&checker->written_variables, (WrittenVariable){written->name, type, type->level});
    return type;
}

static Type *apply_name(Checker *checker, const TypeSyntax *written, Type *const *arguments) {
    TypeConstructor *named = look_up(checker, written->name, SPACE_TYPE, written->span)->type;
    if (named->arity != written->arguments.count) {
        fail_at(checker->reporter, written->span, "The type %s takes %u argument%s, not %zu",
                written->name->text, named->arity, named->arity == 1 ? "" : "s",
                written->arguments.count);
    }
    return named->expansion ? substitute(&checker->types, named->expansion, named, arguments)
                            : named_type(&checker->types, named, arguments);
}

static Type *read_record(Checker *checker, Fields fields, const Parameters *parameters) {
    const Label *labels = sort_fields(checker, &fields);
    Type **types = ARENA_ARRAY(checker->arena, Type *, fields.count);
    for (size_t i = 0; i < fields.count; i++) {
        types[i] = read_type_within(checker, fields.items[i].type, parameters);
    }
    return record_type(&checker->types, labels, types, (uint32_t)fields.count, NULL);
}

static Type *read_form(Checker *checker, const TypeSyntax *written, const Parameters *parameters) {
    Type **arguments = ARENA_ARRAY(checker->arena, Type *, written->arguments.count);
    for (size_t i = 0; i < written->arguments.count; i++) {
        arguments[i] = read_type_within(checker, written->arguments.items[i], parameters);
    }
    switch (written->kind) {
    case WRITTEN_VARIABLE:
        return read_variable(checker, written, parameters);
    case WRITTEN_NAMED:
        return apply_name(checker, written, arguments);
    case WRITTEN_TUPLE:
        return tuple_type(&checker->types, arguments, (uint32_t)written->arguments.count);
    case WRITTEN_FUNCTION:
        return function_type(&checker->types, arguments[0], arguments[1]);
    default:
        return read_record(checker, written->fields, parameters);
    }
}

Type *read_type_within(Checker *checker, const TypeSyntax *written, const Parameters *parameters) {
    checker_enter(checker, written->span);
    Type *type = read_form(checker, written, parameters);
    checker_leave(checker);
    return type;
}

Type *read_type(Checker *checker, const TypeSyntax *written) {
    return read_type_within(checker, written, NULL);
}
