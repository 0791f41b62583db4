// Forms: the strings that tell the machine how to print a value. See fam/prims/exceptions.h.
#include "fam/prims/exceptions.h"
#include "frontend/types/inference.h"

static bool is_option(const TypeConstructor *type) {
    return type->constructor_count == 2 && type->sealed_at == 0 && type->path == NULL &&
           !type->is_generative && strcmp(type->name->text, "option") == 0;
}

static void append_form(Types *types, Text *form, Type *type) {
    type = resolve(type);
    const TypeConstructor *named = type->kind == TYPE_NAMED ? type->constructor : NULL;
    if (form->length > MAX_FORM_LENGTH) {
        text_append_char(form, FORM_OTHER);
    } else if (type->kind == TYPE_RECORD) {
        text_append_char(form, is_tuple(type) ? FORM_TUPLE : FORM_RECORD);
        for (uint32_t i = 0; i < type->count && form->length <= MAX_FORM_LENGTH; i++) {
            if (!is_tuple(type)) {
                text_format(form, "%s ", type->labels[i].name->text);
            }
            append_form(types, form, type->arguments[i]);
        }
        text_append_char(form, FORM_END);
    } else if (named != NULL && (is_builtin(types, type, BUILTIN_LIST) || is_option(named))) {
        text_append_char(form, is_option(named) ? FORM_OPTION : FORM_LIST);
        append_form(types, form, type->arguments[0]);
    } else if (named != NULL && named->scalar != NULL) {
        static const char forms[] = {[CLASS_INTEGER] = FORM_INTEGER,
                                     [CLASS_WORD] = FORM_WORD,
                                     [CLASS_REAL] = FORM_REAL,
                                     [CLASS_STRING] = FORM_STRING,
                                     [CLASS_CHARACTER] = FORM_CHARACTER};
        text_append_char(form, forms[named->scalar->class]);
    } else {
        text_append_char(form, is_builtin(types, type, BUILTIN_BOOL)    ? FORM_BOOLEAN
                               : named == types->exception->constructor ? FORM_PACKET
                                                                        : FORM_OTHER);
    }
}

Expression *build_form(Checker *checker, Type *type, Span span) {
    Text form = {0};
    append_form(&checker->types, &form, type);
    const char *text = arena_string(checker->arena, form.bytes, form.length);
    text_free(&form);
    return build_string(checker->arena, text, span);
}

static void settle_described(Checker *checker, const Obligation *obligation) {
    Span span = obligation->span;
    Variable *member = private_member(checker, "Described", obligation->member);
    *obligation->expression = *build_apply(
        checker->arena, build_variable(checker->arena, original_variable(member), span),
        build_form(checker, obligation->type, span), span);
}

void use_described(Checker *checker, Expression *expression, const Operation *operation,
                   Type *argument) {
    expression->kind = EXPRESSION_NAME;
    oblige(checker, (Obligation){settle_described, expression->span, argument,
                                 .expression = expression, .member = operation->member});
}
