// A script's answers are its only output, and an image of it runs where there are no types. So each
// answer is a piece of program, generated from the binding's type. It calls the writers in
// lib/ml/miniml/answers.ml: `write` for fixed text, and `write_T` for a value of the named type T.
#include "frontend/dialects/miniml/miniml.h"
#include "frontend/syntax/build.h"

// A type with shared parts can be exponentially large.
enum { MAX_PARTS = 20000, MAX_DEPTH = 200 };

typedef struct {
    Arena *arena;
    Types *types;
    Span span;
    Text *scratch;
    int parts, depth;
} Generator;

// Takes what has been put in `scratch`.
static const char *take_scratch(Generator *generator) {
    Text *scratch = generator->scratch;
    const char *text = arena_string(generator->arena, scratch->bytes, scratch->length);
    text_truncate(scratch, 0);
    return text;
}

static Expression *hidden(Generator *generator, const char *name) {
    return build_name(generator->arena, symbol_hidden(generator->types->symbols, name),
                      generator->span);
}

static Expression *call(Generator *generator, const char *function, Expression *argument) {
    return build_apply(generator->arena, hidden(generator, function), argument, generator->span);
}

static Expression *write_text(Generator *generator, const char *text) {
    return call(generator, "write", build_string(generator->arena, text, generator->span));
}

static Expression *write_between(Generator *generator, const char *before, Expression *middle,
                                 const char *after) {
    Arena *arena = generator->arena;
    Expression *rest = build_two(arena, EXPRESSION_SEQUENCE, middle, write_text(generator, after));
    return build_two(arena, EXPRESSION_SEQUENCE, write_text(generator, before), rest);
}

static Expression *write_value(Generator *generator, Expression *value, Type *type,
                               bool is_argument);

// Each field is bound to the hidden name that spells its position.
static Expression *write_record(Generator *generator, Expression *value, const Type *type) {
    Arena *arena = generator->arena;
    SymbolTable *symbols = generator->types->symbols;
    Span span = generator->span;
    Pattern *pattern = new_pattern(arena, PATTERN_RECORD, span);
    Expressions steps = {0};
    for (uint32_t i = 0; i < type->count; i++) {
        Symbol *label = record_label(generator->types, type, i).name;
        Symbol *name = symbol_hidden(symbols, symbol_of_number(symbols, i)->text);
        VECTOR_PUSH_IN(arena, &pattern->record.fields,
                       (Field){{label, span}, .pattern = build_binder(arena, name, span)});
        text_append(generator->scratch, i > 0 ? "," : "");
        text_format(generator->scratch, "%s%s", is_tuple(type) ? "" : label->text,
                    is_tuple(type) ? "" : "=");
        VECTOR_PUSH_IN(arena, &steps, write_text(generator, take_scratch(generator)));
        VECTOR_PUSH_IN(
            arena, &steps,
            write_value(generator, build_name(arena, name, span), type->arguments[i], false));
    }
    Expression *match = new_expression(arena, EXPRESSION_CASE, span);
    match->match.subject = value;
    match->match.rules =
        build_rules(arena, pattern, build_items(arena, EXPRESSION_SEQUENCE, steps, span));
    return is_tuple(type) ? write_between(generator, "(", match, ")")
                          : write_between(generator, "{", match, "}");
}

// The writer of a datatype is also told whether a constructor's application needs parentheses.
static Expression *write_named(Generator *generator, Expression *value, const Type *type,
                               bool is_argument) {
    if (is_builtin(generator->types, type, BUILTIN_REF)) {
        Expression *contents =
            write_value(generator, call(generator, "contents", value), type->arguments[0], true);
        return is_argument ? write_between(generator, "(ref ", contents, ")")
                           : write_between(generator, "ref ", contents, "");
    }
    if (type->constructor->constructor_count > 0) {
        Expression *flag = hidden(generator, is_argument ? "true" : "false");
        value = build_two(generator->arena, EXPRESSION_TUPLE, value, flag);
    }
    text_format(generator->scratch, "write_%s", type->constructor->name->text);
    return call(generator, take_scratch(generator), value);
}

static Expression *write_value(Generator *generator, Expression *value, Type *type,
                               bool is_argument) {
    if (++generator->parts > MAX_PARTS || generator->depth == MAX_DEPTH) {
        return write_text(generator, "...");
    }
    type = resolve(type);
    Expression *code;
    generator->depth++;
    if (type->kind == TYPE_NAMED) {
        code = write_named(generator, value, type, is_argument);
    } else if (type->kind == TYPE_RECORD) {
        type = flatten_record(generator->types, type);
        code = type->count > 0 ? write_record(generator, value, type) : write_text(generator, "()");
    } else {
        code = write_text(generator, type->kind == TYPE_FUNCTION ? "fn" : "-");
    }
    generator->depth--;
    return code;
}

Expression *miniml_script_answer(Arena *arena, TypePrinter *printer, const Binding *binding,
                                 Span span) {
    Generator generator = {arena, printer->types, span, .scratch = printer->text};
    Type *type = binding->variable->type;
    text_format(printer->text, "val %s = ", binding->name->text);
    const char *before = take_scratch(&generator);
    text_append(printer->text, " : ");
    print_type(printer, type);
    text_append(printer->text, "\n");
    const char *after = take_scratch(&generator);
    Expression *value = build_name(arena, binding->name, span);
    return write_between(&generator, before, write_value(&generator, value, type, false), after);
}
