// Varstructs, bindings and declarations.
#include "frontend/dialects/lcf/parser.h"

// ---- Varstructs

// `a.b`, as opposed to `$.(a, b)`.
static bool is_cons(const Expression *expression) {
    return expression->kind == EXPRESSION_APPLY && lcf_is_name(expression->apply.function, ".") &&
           expression->apply.argument->span.start < expression->apply.function->span.start;
}

static Patterns convert_all(Parser *parser, Expressions written) {
    Patterns items = {0};
    VECTOR_EACH(item, &written) {
        VECTOR_PUSH_IN(parser->arena, &items, lcf_varstruct(parser, *item));
    }
    return items;
}

static Pattern *convert(Parser *parser, const Expression *written) {
    Arena *arena = parser->arena;
    SymbolTable *symbols = &parser->lexicon->symbols;
    Span span = written->span;
    if (lcf_is_name(written, "_") ||
        (written->kind == EXPRESSION_TUPLE && written->items.count == 0)) {
        return new_pattern(arena, PATTERN_ANY, span);
    }
    if (written->kind == EXPRESSION_NAME && !symbol_is_hidden(written->name)) {
        return build_binder(arena, written->name, span);
    }
    if (written->kind == EXPRESSION_TUPLE) {
        return build_tuple_pattern(arena, convert_all(parser, written->items), span);
    }
    if (written->kind == EXPRESSION_LIST) {
        return build_list_pattern(arena, symbols, convert_all(parser, written->items), span);
    }
    if (is_cons(written)) {
        Pattern *cell = lcf_varstruct(parser, written->apply.argument);
        return build_name_pattern(arena, symbol_hidden(symbols, "::"), cell, span);
    }
    if (written->kind != EXPRESSION_CONSTRAINT) {
        fail_at(parser->reporter, span,
                "Syntax Error: this is not a varstruct\n"
                "A varstruct is made of variables, (), pairs, lists and type constraints");
    }
    Pattern *pattern = new_pattern(arena, PATTERN_CONSTRAINT, span);
    pattern->argument = lcf_varstruct(parser, written->constraint.value);
    pattern->type = written->constraint.type;
    return pattern;
}

Pattern *lcf_varstruct(Parser *parser, const Expression *written) {
    parser_enter(parser);
    Pattern *pattern = convert(parser, written);
    parser_leave(parser);
    return pattern;
}

Expression *lcf_abstraction(Parser *parser, Patterns parameters, Expression *body, Span span) {
    Rules rules = {0};
    VECTOR_PUSH_IN(parser->arena, &rules, (Rule){parameters, body});
    Expression *function = build_function(parser->arena, rules, span);
    function->match.is_stepwise = true;
    return function;
}

// ---- Value bindings

static bool is_call(const Expression *expression) {
    return expression->kind == EXPRESSION_APPLY && !is_cons(expression);
}

// Whether a left side is `f v1 ... vn`, perhaps under constraints.
static bool defines_function(const Expression *left) {
    while (left->kind == EXPRESSION_CONSTRAINT) {
        left = left->constraint.value;
    }
    return is_call(left);
}

// Moves the outermost constraint or parameters of a function's left side over to its right side,
// and gives what is left.
static const Expression *move_across(Parser *parser, const Expression *left,
                                     ValueBinding *binding) {
    Arena *arena = parser->arena;
    Expression *value = binding->value;
    if (left->kind == EXPRESSION_CONSTRAINT) {
        binding->value = build_constraint(arena, value, left->constraint.type, value->span);
        return left->constraint.value;
    }
    Expressions reversed = {0};
    for (; is_call(left); left = left->apply.function) {
        VECTOR_PUSH_IN(arena, &reversed, left->apply.argument);
    }
    Patterns parameters = {0};
    while (reversed.count > 0) {
        VECTOR_PUSH_IN(arena, &parameters, lcf_varstruct(parser, VECTOR_POP(&reversed)));
    }
    binding->value = lcf_abstraction(parser, parameters, value, binding->span);
    return left;
}

static ValueBinding parse_binding(Parser *parser) {
    const Expression *left = lcf_left_side(parser);
    parser_expect(parser, "=");
    ValueBinding binding = {.value = lcf_expression(parser)};
    binding.span = parser_since(parser, left->span);
    if (defines_function(left)) {
        while (left->kind == EXPRESSION_CONSTRAINT || is_call(left)) {
            left = move_across(parser, left, &binding);
        }
        if (left->kind != EXPRESSION_NAME) {
            fail_at(parser->reporter, left->span,
                    "Syntax Error: I was expecting the name of a function");
        }
    }
    binding.pattern = lcf_varstruct(parser, left);
    return binding;
}

static Declaration *parse_values(Parser *parser, DeclarationKind kind, bool is_recursive) {
    Declaration *declaration = new_declaration(parser->arena, kind, parser_here(parser));
    do {
        ValueBinding binding = parse_binding(parser);
        binding.is_recursive = is_recursive;
        VECTOR_PUSH_IN(parser->arena, &declaration->values, binding);
    } while (parser_accept(parser, "and"));
    return declaration;
}

// ---- Type bindings

static Declaration *parse_types(Parser *parser) {
    Declaration *declaration = new_declaration(parser->arena, DECLARE_TYPES, parser_here(parser));
    do {
        TypeBinding binding = lcf_type_head(parser);
        parser_expect(parser, "=");
        binding.abbreviates = lcf_type(parser);
        VECTOR_PUSH_IN(parser->arena, &declaration->types, binding);
    } while (parser_accept(parser, "and"));
    return declaration;
}

static Symbol *with_prefix(Parser *parser, const char *prefix, const Symbol *name) {
    return symbol_named(&parser->lexicon->symbols,
                        arena_format(parser->arena, "%s%s", prefix, name->text));
}

// Makes `T = ty` a type whose only constructor is `absT`, and declares `repT (absT x) = x`.
// Neither costs anything at run time.
static Declaration *wrap_representation(Parser *parser, TypeBinding *type) {
    Arena *arena = parser->arena;
    Span span = type->name.span;
    Symbol *abs = with_prefix(parser, "abs", type->name.symbol), *inside = parser_temporary(parser);
    VECTOR_PUSH_IN(arena, &type->constructors,
                   (Alternative){{abs, span}, .argument = type->abbreviates});
    type->abbreviates = NULL;
    Pattern *wrapped = build_name_pattern(arena, abs, build_binder(arena, inside, span), span);
    Rules unwrap = build_rules(arena, wrapped, build_name(arena, inside, span));
    Pattern *rep = build_binder(arena, with_prefix(parser, "rep", type->name.symbol), span);
    return build_binding(arena, DECLARE_VALUES, rep, build_function(arena, unwrap, span));
}

static Declaration *parse_abstract(Parser *parser, bool is_recursive) {
    Arena *arena = parser->arena;
    Declaration *types = parse_types(parser);
    Declaration *inner = new_declaration(arena, DECLARE_SEQUENCE, types->span);
    VECTOR_PUSH_IN(arena, &inner->items, types);
    VECTOR_EACH(type, &types->types) {
        type->is_recursive = is_recursive;
        VECTOR_PUSH_IN(arena, &inner->items, wrap_representation(parser, type));
    }
    parser_expect(parser, "with");
    Declaration *abstract = new_declaration(arena, DECLARE_ABSTRACT, types->span);
    abstract->scoped.inner = inner;
    abstract->scoped.outer = parse_values(parser, DECLARE_VALUES, false);
    return abstract;
}

// ---- Declarations

typedef struct {
    const char *keywords[2]; // by DeclarationPlace
    DeclarationKind kind;
    bool is_recursive;
} Form;

static const Form forms[] = {
    {{"let", "where"}, DECLARE_VALUES, false},
    {{"letrec", "whererec"}, DECLARE_VALUES, true},
    {{"letref", "whereref"}, DECLARE_ASSIGNABLE, false},
    {{"lettype", "wheretype"}, DECLARE_TYPES, false},
    {{"abstype", "whereabstype"}, DECLARE_ABSTRACT, false},
    {{"absrectype", "whereabsrectype"}, DECLARE_ABSTRACT, true},
};

static const Form *next_form(Parser *parser, DeclarationPlace place) {
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (parser_at(parser, forms[i].keywords[place])) {
            return &forms[i];
        }
    }
    return NULL;
}

bool lcf_at_declaration(Parser *parser, DeclarationPlace place) {
    return next_form(parser, place) != NULL;
}

Declaration *lcf_declaration(Parser *parser, DeclarationPlace place) {
    const Form *form = next_form(parser, place);
    if (form == NULL) {
        parser_expected(parser, "a declaration");
    }
    Span start = parser_take(parser).span;
    Declaration *declaration;
    if (form->kind == DECLARE_TYPES) {
        declaration = parse_types(parser);
    } else if (form->kind == DECLARE_ABSTRACT) {
        declaration = parse_abstract(parser, form->is_recursive);
    } else {
        declaration = parse_values(parser, form->kind, form->is_recursive);
    }
    declaration->span = parser_since(parser, start);
    return declaration;
}
