// Forms: the strings that tell the machine how to print a value. See fam/prims/exceptions.h.
#include "fam/prims/exceptions.h"
#include "frontend/types/inference.h"

static bool is_option(const TypeConstructor *type) {
    return type->constructor_count == 2 && type->sealed_at == 0 && type->path == NULL &&
           !type->is_generative && strcmp(type->name->text, "option") == 0;
}

// The datatypes whose forms are being written, innermost first.
typedef struct Enclosing {
    const Type *type;
    int level;
    const struct Enclosing *outer;
} Enclosing;

static void append_form(Types *types, Text *form, Type *type, const Enclosing *around);

static bool is_same_instance(const Type *left, const Type *right) {
    bool is_same = left->constructor == right->constructor;
    for (uint32_t i = 0; is_same && i < left->constructor->arity; i++) {
        is_same = resolve(left->arguments[i]) == resolve(right->arguments[i]);
    }
    return is_same;
}

static char constructor_letter(const Constructor *constructor) {
    if (constructor->representation == REPRESENT_TRANSPARENT) {
        return FORM_TRANSPARENT;
    }
    if (constructor->argument == NULL) {
        return FORM_CONSTANT;
    }
    return constructor->width > 1 ? FORM_SPREAD : FORM_BOXED;
}

static void append_datatype(Types *types, Text *form, Type *type, const Enclosing *around) {
    for (const Enclosing *each = around; each != NULL; each = each->outer) {
        if (is_same_instance(each->type, type)) {
            text_format(form, "%c%d", FORM_ENCLOSING, each->level);
            return;
        }
    }
    Enclosing inner = {type, around != NULL ? around->level + 1 : 0, around};
    const TypeConstructor *datatype = type->constructor;
    text_append_char(form, FORM_DATATYPE);
    for (uint32_t i = 0; i < datatype->constructor_count && form->length <= MAX_FORM_LENGTH &&
                         inner.level < MAX_FORM_NESTING;
         i++) {
        const Constructor *constructor = &datatype->constructors[i];
        text_format(form, "%s %c%u ", symbol_spelling(constructor->name),
                    constructor_letter(constructor), constructor->tag);
        if (constructor->argument != NULL) {
            append_form(types, form,
                        substitute(types, constructor->argument, datatype, type->arguments),
                        &inner);
        }
    }
    text_append_char(form, FORM_END);
}

static char plain_letter(const Types *types, const TypeConstructor *named) {
    static const char letters[] = {[CLASS_INTEGER] = FORM_INTEGER,
                                   [CLASS_WORD] = FORM_WORD,
                                   [CLASS_REAL] = FORM_REAL,
                                   [CLASS_STRING] = FORM_STRING,
                                   [CLASS_CHARACTER] = FORM_CHARACTER};
    static const char built_in[] = {[BUILTIN_INT] = FORM_INTEGER,
                                    [BUILTIN_STRING] = FORM_STRING,
                                    [BUILTIN_REAL] = FORM_REAL,
                                    [BUILTIN_BOOL] = FORM_BOOLEAN};
    if (named->scalar != NULL) {
        return letters[named->scalar->class];
    }
    for (size_t i = 0; i < COUNT_OF(built_in); i++) {
        if (named == types->builtins[i]) {
            return built_in[i];
        }
    }
    return types->exception != NULL && named == types->exception->constructor ? FORM_PACKET
                                                                              : FORM_OTHER;
}

static void append_form(Types *types, Text *form, Type *type, const Enclosing *around) {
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
            append_form(types, form, type->arguments[i], around);
        }
        text_append_char(form, FORM_END);
    } else if (named != NULL && (is_builtin(types, type, BUILTIN_LIST) || is_option(named))) {
        text_append_char(form, is_option(named) ? FORM_OPTION : FORM_LIST);
        append_form(types, form, type->arguments[0], around);
    } else if (named == NULL) {
        text_append_char(form, FORM_OTHER);
    } else if (plain_letter(types, named) == FORM_OTHER && named->constructor_count > 0 &&
               !is_abstract(named)) {
        append_datatype(types, form, type, around);
    } else {
        text_append_char(form, plain_letter(types, named));
    }
}

Expression *build_form(Checker *checker, Type *type, Span span) {
    Text form = {0};
    append_form(&checker->types, &form, type, NULL);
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
