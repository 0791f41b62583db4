// Sharing and `where`. Both turn a flexible type into an abbreviation, in place. Types that have
// been read already still name it, and are expanded when the signature is realised.
#include "frontend/structures/semantics.h"

// The type name that this one is, or abbreviates by now; or NULL.
static TypeConstructor *current_name(Types *types, TypeConstructor *type) {
    TypeConstructor meaning = *type;
    Type *head = resolve(apply_type(types, type, type->parameters));
    while (head->kind == TYPE_NAMED && head->constructor->expansion != NULL) {
        head = resolve(apply_type(types, head->constructor, head->arguments));
    }
    meaning.expansion = head;
    return type_name_of(&meaning);
}

// The same, if that is flexible.
static TypeConstructor *flexible_name(Checker *checker, TypeConstructor *type, uint32_t start) {
    TypeConstructor *name = current_name(&checker->types, type);
    return name != NULL && is_flexible(name, checker->types.binder) && name->declared_at > start
               ? name
               : NULL;
}

static _Noreturn void fail_as_rigid(Checker *checker, const Symbol *name, Span span,
                                    const char *verb) {
    fail_at(checker->reporter, span,
            "The type %s cannot be %s: it is defined already, or comes from outside the signature",
            name->text, verb);
}

// Rule 78.
static void share(Checker *checker, const Binding *one, const Binding *other, uint32_t start,
                  Span span) {
    TypeConstructor *first = flexible_name(checker, one->type, start);
    TypeConstructor *second = flexible_name(checker, other->type, start);
    if (first == NULL || second == NULL) {
        fail_as_rigid(checker, first == NULL ? one->name : other->name, span, "shared");
    }
    if (first->arity != second->arity) {
        fail_at(checker->reporter, span,
                "The types %s and %s cannot be shared: they have different numbers of parameters",
                one->name->text, other->name->text);
    }
    if (first != second) {
        TypeConstructor *older = first->declared_at < second->declared_at ? first : second;
        TypeConstructor *newer = older == first ? second : first;
        older->equality = MIN(older->equality, newer->equality);
        newer->expansion = named_type(&checker->types, older, newer->parameters);
    }
}

// A specified structure that is constrained no longer prints as the name of its signature.
static void forget_signature(const Checker *checker, Structure *structure) {
    if (structure->binder == checker->types.binder) {
        structure->signature = NULL;
    }
}

// The binding, under the name by which it was found.
static Binding find_named(Checker *checker, Name name, NameSpace space) {
    Binding binding = *look_up(checker, name.symbol, space, name.span);
    binding.name = name.symbol;
    for (Symbol *outer = space == SPACE_MODULE ? name.symbol : name.symbol->qualifier;
         outer != NULL; outer = outer->qualifier) {
        forget_signature(checker, scope_find(&checker->scope, outer, SPACE_MODULE)->structure);
    }
    return binding;
}

void share_types(Checker *checker, Names names, uint32_t start) {
    for (size_t i = 1; i < names.count; i++) {
        Binding one = find_named(checker, names.items[i - 1], SPACE_TYPE);
        Binding other = find_named(checker, names.items[i], SPACE_TYPE);
        share(checker, &one, &other, start,
              span_join(names.items[i - 1].span, names.items[i].span));
    }
}

typedef void Relation(Checker *checker, const Binding *one, const Binding *other, uint32_t start,
                      Span span);

static void relate_common_types(Checker *checker, const Structure *first, const Structure *second,
                                Relation *relate, uint32_t start, Span span) {
    checker_enter(checker, span);
    types_spend(&checker->types, 1);
    VECTOR_EACH(one, structure_bindings(first)) {
        bool is_wanted = one->kind == BINDING_TYPE || one->kind == BINDING_STRUCTURE;
        const Binding *other =
            is_wanted ? structure_find(second, one->name, binding_space(one->kind)) : NULL;
        if (other != NULL && one->kind == BINDING_TYPE) {
            relate(checker, one, other, start, span);
        } else if (other != NULL) {
            relate_common_types(checker, one->structure, other->structure, relate, start, span);
        }
    }
    checker_leave(checker);
}

static void share_if_flexible(Checker *checker, const Binding *one, const Binding *other,
                              uint32_t start, Span span) {
    if (flexible_name(checker, one->type, start) && flexible_name(checker, other->type, start)) {
        share(checker, one, other, start, span);
    }
}

// Appendix A: each pair shares the types that both have.
void share_structures(Checker *checker, const Specification *sharing, uint32_t start) {
    Names names = sharing->names;
    Relation *relate = sharing->skips_defined ? share_if_flexible : share;
    for (size_t i = 0; i < names.count; i++) {
        const Structure *first = find_named(checker, names.items[i], SPACE_MODULE).structure;
        if (first->binder != checker->types.binder) {
            fail_at(checker->reporter, names.items[i].span,
                    "The structure %s cannot be shared: it comes from outside the signature",
                    names.items[i].symbol->text);
        }
        for (size_t j = i + 1; j < names.count; j++) {
            relate_common_types(checker, first,
                                find_named(checker, names.items[j], SPACE_MODULE).structure, relate,
                                start, span_join(names.items[i].span, names.items[j].span));
        }
    }
}

// Rule 64.
static void define(Checker *checker, const Binding *specified, const Binding *meaning,
                   uint32_t start, Span span) {
    Types *types = &checker->types;
    TypeConstructor *flexible = flexible_name(checker, specified->type, start);
    const char *name = specified->name->text;
    if (flexible == NULL) {
        fail_as_rigid(checker, specified->name, span, "defined by \"where\"");
    }
    if (flexible->arity != meaning->type->arity) {
        fail_at(checker->reporter, span, "The type %s has %u parameter%s in the signature, not %u",
                name, flexible->arity, flexible->arity == 1 ? "" : "s", meaning->type->arity);
    }
    Type *expansion = apply_type(types, meaning->type, flexible->parameters);
    if (flexible->equality != EQUAL_NEVER && !admits_equality(types, expansion)) {
        text_format(&checker->reporter->message, "The type %s", name);
        fail_with_type(checker, span, " must admit equality, and ", expansion, " does not");
    }
    if (specified->type->constructor_count + flexible->constructor_count > 0 &&
        current_name(types, meaning->type) == NULL) {
        text_format(&checker->reporter->message, "The type %s", name);
        fail_with_type(checker, span, " is a datatype, so it cannot be ", expansion, "");
    }
    flexible->expansion = expansion;
}

static void define_if_flexible(Checker *checker, const Binding *specified, const Binding *meaning,
                               uint32_t start, Span span) {
    if (flexible_name(checker, specified->type, start) != NULL) {
        define(checker, specified, meaning, start, span);
    }
}

static Binding find_inside(Checker *checker, const Structure *structure, Name name,
                           NameSpace space) {
    Symbol *qualifier = name.symbol->qualifier;
    if (qualifier != NULL) {
        structure =
            find_inside(checker, structure, (Name){qualifier, name.span}, SPACE_MODULE).structure;
    }
    const Binding *found = structure_find(structure, symbol_member(name.symbol), space);
    if (found == NULL) {
        fail_at(checker->reporter, name.span, "The signature has no %s %s",
                space == SPACE_TYPE ? "type" : "structure", name.symbol->text);
    }
    if (space == SPACE_MODULE) {
        forget_signature(checker, found->structure);
    }
    Binding binding = *found;
    binding.name = name.symbol;
    return binding;
}

void refine_signature(Checker *checker, const Structure *structure, const Refinement *refinement,
                      uint32_t start) {
    if (refinement->same_as.symbol != NULL) {
        const Structure *inner =
            refinement->structure.symbol == NULL
                ? structure
                : find_inside(checker, structure, refinement->structure, SPACE_MODULE).structure;
        relate_common_types(checker, inner,
                            find_named(checker, refinement->same_as, SPACE_MODULE).structure,
                            define_if_flexible, start, refinement->structure.span);
        return;
    }
    const TypeBinding *written = &refinement->type;
    Binding specified = find_inside(checker, structure, written->name, SPACE_TYPE);
    TypeConstructor *meaning = begin_type(checker, written);
    meaning->expansion = read_type_within(checker, written->abbreviates,
                                          &(Parameters){&written->parameters, meaning->parameters});
    define(checker, &specified, &(Binding){BINDING_TYPE, .type = meaning}, start,
           written->name.span);
}
