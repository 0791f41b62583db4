// Rule 87: no free type variable enters the basis. One that is left at the end of a phrase becomes
// a type of its own, such as `_a`, as it does in SML/NJ and Poly/ML.
#include "frontend/types/inference.h"

void note_undetermined(Checker *checker, size_t mark, Span span) {
    if (!checker->policies->standard_types || checker->types.level > 0 || checker->is_lazy) {
        return;
    }
    bool is_top_level = checker->local_depth + checker->body_depth == 0;
    for (size_t i = mark; i < scope_mark(&checker->scope); i++) {
        const Variable *variable = checker->scope.stack.items[i]->variable;
        bool is_placed = is_top_level && strcmp(variable->name->text, "it") != 0;
        VECTOR_PUSH(&checker->undetermined, (Undetermined){variable, is_placed ? span : (Span){0}});
    }
}

static void freeze(Types *types, Type *type, size_t *count, uint32_t depth) {
    type = resolve(type);
    if (!type_visit(types, type, depth)) {
        return;
    }
    if (type->kind == TYPE_VARIABLE && !(type->flags & TYPE_GENERIC)) {
        enum { LETTERS = 26 };
        char name[] = {'_', (char)('a' + (*count)++ % LETTERS), '\0'};
        TypeConstructor *frozen = new_datatype(types, symbol_named(types->symbols, name), 0, 0);
        frozen->is_generative = false;
        frozen->equality = type->flags & TYPE_EQUALITY ? EQUAL_IF_ARGUMENTS : EQUAL_NEVER;
        link_type(types, type, named_type(types, frozen, NULL));
        return;
    }
    for (uint32_t i = 0; i < type_width(type); i++) {
        freeze(types, type->arguments[i], count, depth + 1);
    }
}

void freeze_undetermined(Checker *checker) {
    VECTOR_EACH(each, &checker->undetermined) {
        size_t count = 0;
        checker->types.mark++;
        freeze(&checker->types, each->variable->type, &count, 0);
        if (count > 0 && each->span.line != 0) {
            warn_at(checker->reporter, each->span,
                    "The type of %s is not determined, and only a value can be polymorphic\n"
                    "Give it a type, or if it is a function, an argument",
                    each->variable->name->text);
        }
    }
}
