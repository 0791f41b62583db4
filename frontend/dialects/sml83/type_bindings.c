// Type bindings, and the functions and exceptions that their selectors stand for.
#include "frontend/dialects/sml83/parser.h"

// Each selector has a varstruct as wide as its constructor, so the work grows as the square.
enum { MAX_SELECTED_COMPONENTS = 500 };

typedef struct {
    Name name;
    Symbol *constructor;
    size_t index, width;
} Selector;

typedef struct {
    TypeBinding binding;
    VECTOR(Selector) selectors;
} Construction;

// ---- Reading

// Adds to the types of the components of the latest constructor.
static void parse_component(Parser *parser, Construction *construction, TypeSyntaxes *types) {
    parser_enter(parser);
    if (sml83_at_enclosed_components(parser)) {
        parser_take(parser);
        parse_component(parser, construction, types);
        parser_expect(parser, ")");
    } else {
        if (parser_accept(parser, "op") ||
            (parser_peek(parser)->kind == TOKEN_NAME && token_is(parser_look(parser, 1), ":"))) {
            Selector selector = {.name = parser_expect_name(parser, "the name of a selector"),
                                 .index = types->count};
            VECTOR_PUSH_IN(parser->arena, &construction->selectors, selector);
            parser_expect(parser, ":");
        }
        VECTOR_PUSH_IN(parser->arena, types, parse_type(parser));
    }
    parser_leave(parser);
}

static TypeSyntax *parse_components(Parser *parser, Construction *construction, Name constructor) {
    TypeSyntax *tuple = new_type_syntax(parser->arena, WRITTEN_TUPLE, parser_here(parser));
    size_t first = construction->selectors.count;
    bool enclosed = sml83_at_enclosed_components(parser) && parser_accept(parser, "(");
    do {
        parse_component(parser, construction, &tuple->arguments);
    } while (enclosed && parser_accept(parser, ","));
    if (enclosed) {
        parser_expect(parser, ")");
    }
    size_t width = tuple->arguments.count;
    if (construction->selectors.count > first && width > MAX_SELECTED_COMPONENTS) {
        fail_at(parser->reporter, constructor.span,
                "A constructor with selectors may have at most %d components",
                MAX_SELECTED_COMPONENTS);
    }
    for (size_t i = first; i < construction->selectors.count; i++) {
        construction->selectors.items[i].constructor = constructor.symbol;
        construction->selectors.items[i].width = width;
    }
    tuple->span = parser_since(parser, tuple->span);
    return width == 1 ? tuple->arguments.items[0] : tuple;
}

static void parse_constructors(Parser *parser, Construction *construction) {
    parser_enter(parser);
    do {
        if (parser_accept(parser, "(")) {
            parse_constructors(parser, construction);
            parser_expect(parser, ")");
            continue;
        }
        parser_accept(parser, "op");
        Alternative constructor = {.name = parser_expect_name(parser, "a constructor")};
        if (parser_accept(parser, "of")) {
            constructor.argument = parse_components(parser, construction, constructor.name);
        }
        VECTOR_PUSH_IN(parser->arena, &construction->binding.constructors, constructor);
    } while (parser_accept(parser, "|"));
    parser_leave(parser);
}

// ---- Selectors

// exception name : unit
static Declaration *declare_failure(Arena *arena, Name name) {
    Declaration *declaration = new_declaration(arena, DECLARE_EXCEPTIONS, name.span);
    Alternative exception = {name, .argument = new_type_syntax(arena, WRITTEN_TUPLE, name.span)};
    VECTOR_PUSH_IN(arena, &declaration->exceptions, exception);
    return declaration;
}

// val name (constructor (_, x, _)) = x | name _ = escape name
static Declaration *declare_selector(Parser *parser, const Selector *selector, bool can_fail) {
    Arena *arena = parser->arena;
    Span span = selector->name.span;
    Symbol *chosen = parser_temporary(parser);
    Patterns parts = {0};
    for (size_t i = 0; i < selector->width; i++) {
        VECTOR_PUSH_IN(arena, &parts,
                       i == selector->index ? build_binder(arena, chosen, span)
                                            : new_pattern(arena, PATTERN_ANY, span));
    }
    Pattern *construction = build_name_pattern(arena, selector->constructor,
                                               build_tuple_pattern(arena, parts, span), span);
    Rules rules = build_rules(arena, construction, build_name(arena, chosen, span));
    if (can_fail) {
        Rules otherwise = build_rules(arena, new_pattern(arena, PATTERN_ANY, span),
                                      sml83_build_escape(arena, selector->name, span));
        VECTOR_PUSH_IN(arena, &rules, otherwise.items[0]);
    }
    return build_binding(arena, DECLARE_VALUES, build_binder(arena, selector->name.symbol, span),
                         build_function(arena, rules, span));
}

TypeBinding sml83_type_binding(Parser *parser, Declarations *selectors) {
    Construction construction = {.binding = parse_type_head(parser)};
    parser_expect(parser, "=");
    parse_constructors(parser, &construction);
    bool can_fail = construction.binding.constructors.count > 1;
    VECTOR_EACH(selector, &construction.selectors) {
        if (can_fail) {
            VECTOR_PUSH_IN(parser->arena, selectors,
                           declare_failure(parser->arena, selector->name));
        }
        VECTOR_PUSH_IN(parser->arena, selectors, declare_selector(parser, selector, can_fail));
    }
    return construction.binding;
}
