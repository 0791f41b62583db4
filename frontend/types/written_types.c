// From types as a program writes them to types.
#include "frontend/types/inference.h"

uint8_t equality_flag(const Checker *checker, const Symbol *variable) {
    return checker->policies->standard_types && variable->text[1] == '\'' ? TYPE_EQUALITY : 0;
}

static const WrittenVariable *find_written(const Checker *checker, const Symbol *name) {
    for (size_t i = checker->first_written; i < checker->written_variables.count; i++) {
        if (checker->written_variables.items[i].name == name) {
            return &checker->written_variables.items[i];
        }
    }
    return NULL;
}

static void add_rigid(Checker *checker, Symbol *name, uint8_t flags) {
    Type *type = fresh_variable(&checker->types, flags | TYPE_RIGID | equality_flag(checker, name));
    type->name = name;
    VECTOR_PUSH(&checker->written_variables, (WrittenVariable){name, type, type->level});
}

// Section 4.6.
void bind_type_variables(Checker *checker, const TypeVariables *variables) {
    VECTOR_EACH(name, &variables->bound) {
        if (find_written(checker, name->symbol) != NULL) {
            fail_at(checker->reporter, name->span, "The type variable %s is already in scope",
                    name->symbol->text);
        }
        add_rigid(checker, name->symbol, 0);
    }
    VECTOR_EACH(name, &variables->unguarded) {
        if (find_written(checker, name->symbol) == NULL) {
            add_rigid(checker, name->symbol, 0);
        }
    }
}

// Rule 44.
static Type *read_variable(Checker *checker, const TypeSyntax *written,
                           const Parameters *parameters) {
    for (size_t i = 0; parameters != NULL && i < parameters->names->count; i++) {
        if (parameters->names->items[i].symbol == written->name) {
            return parameters->types[i];
        }
    }
    bool is_explicit = checker->policies->explicit_type_variables;
    const WrittenVariable *known = find_written(checker, written->name);
    if (known != NULL && (parameters == NULL || is_explicit)) {
        return known->type;
    }
    if (parameters != NULL || is_explicit) {
        fail_at(checker->reporter, written->span, "Unbound Type Variable: %s", written->name->text);
    }
    Type *type = fresh_variable(&checker->types, written->name->text[1] == '_' ? TYPE_WEAK : 0);
    if (checker->policies->phrase_wide_type_variables) {
        type->level = MIN(type->level, 1);
    }
    VECTOR_PUSH(&checker->written_variables, (WrittenVariable){written->name, type, type->level});
    return type;
}

// The library's abbreviations, such as `elem`, would mean less to a reader than what they stand
// for.
static bool keeps_name(Checker *checker, const TypeConstructor *named, const Symbol *written) {
    if (!checker->policies->standard_types || checker->in_library ||
        named->expansion == checker->types.unit) {
        return false;
    }
    for (uint32_t i = 0; named->expansion != NULL && i < named->arity; i++) {
        if (!has_variable(&checker->types, named->expansion, named->parameters[i])) {
            return false;
        }
    }
    return named->expansion != NULL || written->qualifier != NULL;
}

// Rule 46.
static Type *apply_name(Checker *checker, const TypeSyntax *written, Type *const *arguments) {
    TypeConstructor *named = look_up(checker, written->name, SPACE_TYPE, written->span)->type;
    if (named->arity != written->arguments.count) {
        fail_at(checker->reporter, written->span, "The type %s takes %u argument%s, not %zu%s",
                written->name->text, named->arity, named->arity == 1 ? "" : "s",
                written->arguments.count,
                written->arguments.count == 0 && checker->policies->standard_types
                    ? "\nArguments come before the name, as in int list"
                    : "");
    }
    Type *type = apply_type(&checker->types, named, arguments);
    return keeps_name(checker, named, written->name)
               ? alias_type(&checker->types, named, written->name, arguments, type)
               : type;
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

static void quantify(Checker *checker, const TypeSyntax *written) {
    checker_enter(checker, written->span);
    if (written->kind == WRITTEN_VARIABLE && find_written(checker, written->name) == NULL) {
        add_rigid(checker, written->name, TYPE_GENERIC);
    }
    VECTOR_EACH(argument, &written->arguments) {
        quantify(checker, *argument);
    }
    VECTOR_EACH(field, &written->fields) {
        quantify(checker, field->type);
    }
    checker_leave(checker);
}

Type *read_scheme(Checker *checker, const TypeSyntax *written) {
    size_t count = checker->written_variables.count;
    quantify(checker, written);
    Type *type = read_type(checker, written);
    checker->written_variables.count = count;
    return type;
}
