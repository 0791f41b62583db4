#include "frontend/compile/reentry.h"

#include "fam/primitives.h"

bool captures_continuation(const Term *term) {
    return is_operation(term, OP_Primitive) && term->operand == PRIMITIVE_continuation_capture;
}

bool may_return_twice(const Program *program, const Term *term) {
    switch (term->kind) {
    case TERM_APPLY:
        return program->allows_continuations;
    case TERM_ENTER: {
        KnownFunction known = known_global(program, term->parts[0]);
        return known.shape == 0 ? program->allows_continuations : known.may_return_twice;
    }
    case TERM_CALL:
        return term->function->group->may_return_twice;
    default:
        return captures_continuation(term);
    }
}

bool any_may_return_twice(const Program *program, const Term *term) {
    bool may = program->allows_continuations &&
               (term->kind == TERM_FUNCTIONS ? group_may_return_twice(program, term->group)
                                             : may_return_twice(program, term));
    for (uint32_t i = 0; program->allows_continuations && !may && i < term->count; i++) {
        may = any_may_return_twice(program, term->parts[i]);
    }
    return may;
}

bool group_may_return_twice(const Program *program, const Group *group) {
    VECTOR_EACH(member, &group->functions) {
        if (any_may_return_twice(program, (*member)->body)) {
            return true;
        }
    }
    return false;
}
