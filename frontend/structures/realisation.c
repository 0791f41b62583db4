// Realisations, and the copies of types and structures that they make.
#include "frontend/structures/semantics.h"

Realisation *new_realisation(Checker *checker, uint32_t binder) {
    Elaborator *elaborator = elaborator_of(checker);
    Realisation realisation = {checker, binder, checker->types.binder,
                               checker->types.are_generative, .older = elaborator->realisations};
    return elaborator->realisations =
               arena_copy(&checker->types.arena, &realisation, sizeof realisation);
}

void finish_realisation(Realisation *realisation) {
    if (!realisation->is_needed_later) {
        table_free(&realisation->images);
    }
}

static void *image_of(const Realisation *realisation, const void *original) {
    const TableEntry *entry = table_find(&realisation->images, (uintptr_t)original);
    return entry != NULL ? entry->pointer : NULL;
}

bool is_realised(const Realisation *realisation, const TypeConstructor *type) {
    return image_of(realisation, type) != NULL;
}

// ---- Types

// It gets its constructors and its path where a structure binds it.
static TypeConstructor *rename_type(Realisation *realisation, const TypeConstructor *type) {
    Types *types = &realisation->checker->types;
    types_spend(types, 1);
    TypeConstructor image = {.name = type->name,
                             .arity = type->arity,
                             .parameters = type->parameters,
                             .declared_at = types->latest_declaration = ++types->clock,
                             .sealed_at = type->sealed_at,
                             .equality = type->equality,
                             .is_generative = realisation->makes_generative,
                             .binder = realisation->to};
    return table_insert(&realisation->images, (uintptr_t)type)->pointer =
               arena_copy(&types->arena, &image, sizeof image);
}

void realise_as(Realisation *realisation, TypeConstructor *flexible, TypeConstructor *actual) {
    Types *types = &realisation->checker->types;
    Type *expansion = apply_type(types, actual, flexible->parameters);
    for (uint32_t i = 0; i < flexible->arity && !realisation->drops_arguments; i++) {
        realisation->drops_arguments = !has_variable(types, expansion, flexible->parameters[i]);
    }
    rename_type(realisation, flexible)->expansion = resolve(expansion);
}

TypeConstructor *realise_constructor(Realisation *realisation, TypeConstructor *type) {
    if (type->binder != realisation->from) {
        return type;
    }
    TypeConstructor *image = image_of(realisation, type);
    if (image == NULL) {
        Type *expansion = type->expansion ? realise_type(realisation, type->expansion) : NULL;
        image = rename_type(realisation, type);
        image->expansion = expansion;
    }
    return image;
}

static Type *rebuild(Realisation *realisation, Type *type) {
    Checker *checker = realisation->checker;
    Types *types = &checker->types;
    Type **arguments = ARENA_ARRAY(checker->arena, Type *, type->count);
    bool has_changed = false;
    for (uint32_t i = 0; i < type->count; i++) {
        arguments[i] = realise_type(realisation, type->arguments[i]);
        has_changed |= arguments[i] != follow_links(type->arguments[i]);
    }
    switch (type->kind) {
    case TYPE_FUNCTION:
        return has_changed ? function_type(types, arguments[0], arguments[1]) : type;
    case TYPE_RECORD:
        return !has_changed ? type
               : is_tuple(type)
                   ? tuple_type(types, arguments, type->count)
                   : record_type(types, type->labels, arguments, type->count, type->rest);
    default:
        break;
    }
    TypeConstructor *image = realise_constructor(realisation, type->constructor);
    has_changed |= image != type->constructor;
    if (type->kind == TYPE_NAMED) {
        return has_changed ? apply_type(types, image, arguments) : type;
    }
    // The meaning of an abbreviation may no longer have all of its arguments in it.
    Type *expansion = realise_type(realisation, type->link);
    return !has_changed && expansion == follow_links(type->link) ? type
           : type->count > 0 && image != type->constructor
               ? expansion
               : alias_type(types, image, type->written, arguments, expansion);
}

Type *realise_type(Realisation *realisation, Type *type) {
    Checker *checker = realisation->checker;
    type = follow_links(type);
    if (type->kind == TYPE_VARIABLE || (type->kind == TYPE_NAMED && type->count == 0 &&
                                        type->constructor->binder != realisation->from)) {
        return type;
    }
    Type *image = image_of(realisation, type);
    if (image == NULL) {
        checker_enter(checker, checker->types.phrase);
        image = rebuild(realisation,
                        type->kind == TYPE_RECORD ? flatten_record(&checker->types, type) : type);
        checker_leave(checker);
        table_insert(&realisation->images, (uintptr_t)type)->pointer = image;
    }
    return image;
}

// ---- Constructors

static Constructor realised_copy(Realisation *realisation, const Constructor *constructor) {
    Constructor copy = *constructor;
    copy.argument = copy.argument ? realise_type(realisation, copy.argument) : NULL;
    copy.type = realise_type(realisation, copy.type);
    return copy;
}

// The datatype may lay out its values otherwise than the specification alone would suggest.
static void take_representation(Constructor *constructor, const Constructor *actual) {
    constructor->representation = actual->representation;
    constructor->tag = actual->tag;
    constructor->width = actual->width;
    constructor->constant_count = actual->constant_count;
    constructor->block_count = actual->block_count;
    constructor->identity = actual->identity;
    constructor->failure = actual->failure;
}

static TypeConstructor *realise_datatype(Realisation *realisation, TypeConstructor *type,
                                         const TypeConstructor *actual) {
    TypeConstructor *image = realise_constructor(realisation, type);
    uint32_t count = type->constructor_count; // an abstype's may have been replicated inside it
    if (image->constructors != NULL || count == 0) {
        return image;
    }
    types_spend(&realisation->checker->types, count);
    image->constructors = ARENA_ARRAY(&realisation->checker->types.arena, Constructor, count);
    image->constructor_count = count;
    for (uint32_t i = 0; i < count; i++) {
        Constructor *constructor = &image->constructors[i];
        *constructor = realised_copy(realisation, &type->constructors[i]);
        constructor->owner = image;
        const Constructor *model = actual ? constructor_named(actual, constructor->name, i) : NULL;
        if (model != NULL) {
            take_representation(constructor, model);
        }
    }
    return image;
}

static const Constructor *realise_value_constructor(Realisation *realisation,
                                                    const Constructor *constructor,
                                                    const Constructor *actual) {
    Types *types = &realisation->checker->types;
    if (constructor->representation != REPRESENT_PACKET) {
        TypeConstructor *owner = constructor->owner;
        return &realise_datatype(realisation, owner, actual ? actual->owner : NULL)
                    ->constructors[constructor - owner->constructors];
    }
    Constructor packet = realised_copy(realisation, constructor);
    if (actual != NULL) {
        take_representation(&packet, actual);
    } else {
        packet.tag = ++types->clock;
    }
    return arena_copy(&types->arena, &packet, sizeof packet);
}

// ---- Variables

typedef struct {
    Aside aside;
    Realisation *realisation, *matching;
    Binding specified, actual;
    Variable *variable;
} DeferredImage;

static void realise_variable_now(Checker *checker, Aside *aside) {
    (void)checker;
    DeferredImage *image = (DeferredImage *)aside;
    force(image->specified.variable->deferred);
    if (image->variable->same_as != NULL) {
        force(image->variable->same_as->deferred);
    }
    if (image->matching != NULL) {
        check_value(image->matching, &image->specified, &image->actual, (Span){.line = 1});
    }
    image->variable->type = realise_type(image->realisation, image->specified.variable->type);
    image->variable->deferred = NULL;
}

static Variable *value_of(Checker *checker, const Binding *binding) {
    if (binding->kind == BINDING_VARIABLE) {
        return binding->variable;
    }
    Variable *variable = new_variable(checker, binding->name, binding->constructor->type);
    variable->constructor = binding->constructor;
    return variable;
}

static Variable *realise_variable(Realisation *realisation, const Binding *specified,
                                  const Binding *actual, Realisation *matching) {
    Checker *checker = realisation->checker;
    Variable *variable = new_variable(checker, specified->name, NULL);
    variable->same_as = actual ? value_of(checker, actual) : NULL;
    if (matching == NULL && specified->variable->deferred == NULL &&
        (actual == NULL || variable->same_as->deferred == NULL)) {
        variable->type = realise_type(realisation, specified->variable->type);
        return variable;
    }
    DeferredImage *image = ARENA_NEW(&checker->types.arena, DeferredImage);
    *image =
        (DeferredImage){new_aside(checker, realise_variable_now), realisation, matching, *specified,
                        actual ? *actual : (Binding){0},          variable};
    image->aside.scope = NULL;
    variable->deferred = &image->aside.deferred;
    realisation->is_needed_later = true;
    if (matching != NULL) {
        matching->is_needed_later = true;
    }
    return variable;
}

// ---- Structures

static Binding realise_binding(Realisation *realisation, Binding binding, const Binding *actual,
                               Realisation *matching) {
    Checker *checker = realisation->checker;
    const Path *path = checker->types.path;
    if (binding.kind == BINDING_VARIABLE) {
        binding.variable = realise_variable(realisation, &binding, actual, matching);
    } else if (binding.kind == BINDING_CONSTRUCTOR) {
        binding.constructor = realise_value_constructor(realisation, binding.constructor,
                                                        actual ? actual->constructor : NULL);
    } else if (binding.kind == BINDING_TYPE) {
        TypeConstructor *image =
            realise_datatype(realisation, binding.type, actual ? actual->type : NULL);
        if (image != binding.type && image->path == NULL && image->name == binding.name) {
            image->path = path;
        }
        binding.type = image;
    } else {
        checker->types.path = path_within(checker, binding.name);
        binding.structure = realise_structure(realisation, binding.structure,
                                              actual ? actual->structure : NULL, matching);
        checker->types.path = path;
    }
    return binding;
}

Structure *realise_structure(Realisation *realisation, Structure *specified,
                             const Structure *actual, Realisation *matching) {
    if (specified->binder != realisation->from) {
        return specified; // from outside the functor whose result has it
    }
    Checker *checker = realisation->checker;
    checker_enter(checker, checker->types.phrase);
    types_spend(&checker->types, 1 + specified->bindings.count);
    Structure *image = new_structure(&checker->types.arena, specified->bindings, realisation->to);
    image->signature = specified->signature;
    image->family = specified->family;
    image->is_permanent = checker->is_lazy;
    VECTOR_EACH(binding, &image->bindings) {
        const Binding *found =
            actual ? structure_find(actual, binding->name, binding_space(binding->kind)) : NULL;
        *binding = realise_binding(realisation, *binding, found, matching);
    }
    checker_leave(checker);
    return image;
}
