// Structures, and the declarations of modules.
#include "frontend/dialects/sml/parser.h"

static StructureSyntax *parse_structure(Parser *parser);

static StructureSyntax *new_structure(Parser *parser, StructureSyntax structure, Span start) {
    structure.span = parser_since(parser, start);
    return arena_copy(parser->arena, &structure, sizeof structure);
}

static StructureSyntax *parse_body(Parser *parser, Span start, const char *closing) {
    size_t fixities = parser->lexicon->changes.count;
    Declaration *declaration = sml_declarations(parser, LEVEL_STRUCTURE);
    if (strcmp(closing, "end") == 0) {
        sml_expect_end(parser, start);
    } else {
        parser_expect(parser, closing);
    }
    lexicon_close_scope(parser->lexicon, fixities);
    return new_structure(parser, (StructureSyntax){STRUCTURE_BODY, .declaration = declaration},
                         start);
}

static StructureSyntax *parse_let(Parser *parser, Span start) {
    size_t fixities = parser->lexicon->changes.count;
    StructureSyntax let = {STRUCTURE_LET, .declaration = sml_declarations(parser, LEVEL_STRUCTURE)};
    parser_expect(parser, "in");
    let.inner = parse_structure(parser);
    sml_expect_end(parser, start);
    lexicon_close_scope(parser->lexicon, fixities);
    return new_structure(parser, let, start);
}

// A functor's argument may be the declarations of a structure.
static StructureSyntax *parse_argument(Parser *parser) {
    Span start = parser_take(parser).span;
    if (parser_peek(parser)->kind != TOKEN_NAME && !parser_at(parser, "struct") &&
        !parser_at(parser, "let")) {
        return parse_body(parser, start, ")");
    }
    StructureSyntax *argument = parse_structure(parser);
    parser_expect(parser, ")");
    return argument;
}

static StructureSyntax *parse_atom(Parser *parser) {
    Span start = parser_here(parser);
    if (parser_accept(parser, "struct")) {
        return parse_body(parser, start, "end");
    }
    if (parser_accept(parser, "let")) {
        return parse_let(parser, start);
    }
    StructureSyntax named = {STRUCTURE_NAME, .name = sml_long_module_name(parser, "a structure")};
    if (parser_at(parser, "(")) {
        named.kind = STRUCTURE_APPLY;
        named.inner = parse_argument(parser);
    }
    return new_structure(parser, named, start);
}

static bool at_ascription(Parser *parser) {
    return parser_at(parser, ":") || parser_at(parser, ":>");
}

// Lacks its `inner`.
static StructureSyntax parse_ascription(Parser *parser) {
    bool is_opaque = parser_at(parser, ":>");
    parser_take(parser);
    return (StructureSyntax){is_opaque ? STRUCTURE_OPAQUE : STRUCTURE_TRANSPARENT,
                             .signature = sml_signature(parser)};
}

static StructureSyntax *parse_structure(Parser *parser) {
    parser_enter(parser);
    StructureSyntax *structure = parse_atom(parser);
    while (at_ascription(parser)) {
        StructureSyntax ascription = parse_ascription(parser);
        ascription.inner = structure;
        structure = new_structure(parser, ascription, structure->span);
    }
    parser_leave(parser);
    return structure;
}

// `= structure`, after any ascription.
static void *parse_definition(Parser *parser) {
    Span start = parser_here(parser);
    if (!at_ascription(parser)) {
        parser_expect(parser, "=");
        return parse_structure(parser);
    }
    StructureSyntax ascription = parse_ascription(parser);
    parser_expect(parser, "=");
    ascription.inner = parse_structure(parser);
    return new_structure(parser, ascription, start);
}

static ModuleBinding parse_structure_binding(Parser *parser) {
    ModuleBinding binding = {.name = sml_module_name(parser, "the name of a structure")};
    binding.structure = parse_definition(parser);
    return binding;
}

static ModuleBinding parse_signature_binding(Parser *parser) {
    ModuleBinding binding = {.name = sml_module_name(parser, "the name of a signature")};
    parser_expect(parser, "=");
    binding.signature = sml_signature(parser);
    return binding;
}

static ModuleBinding parse_functor_binding(Parser *parser) {
    ModuleBinding binding = {.name = sml_module_name(parser, "the name of a functor")};
    parser_expect(parser, "(");
    if (parser_peek(parser)->kind == TOKEN_NAME) {
        binding.parameter = sml_module_name(parser, "the name of a structure").symbol;
        parser_expect(parser, ":");
        binding.signature = sml_signature(parser);
    } else {
        binding.signature = sml_specifications(parser);
    }
    parser_expect(parser, ")");
    Excerpt *body = begin_excerpt(parser, parse_definition);
    if (!parser->lexer.source->is_library) { // whose declarations are read one at a time
        binding.structure = parse_definition(parser);
    }
    end_excerpt(parser, body);
    binding.body = body;
    return binding;
}

Declaration *sml_module_declaration(Parser *parser, Level level) {
    static const struct {
        const char *keyword;
        DeclarationKind kind;
        Level level;
        ModuleBinding (*parse)(Parser *parser);
    } forms[] = {{"structure", DECLARE_STRUCTURES, LEVEL_STRUCTURE, parse_structure_binding},
                 {"signature", DECLARE_SIGNATURES, LEVEL_TOP, parse_signature_binding},
                 {"functor", DECLARE_FUNCTORS, LEVEL_TOP, parse_functor_binding}};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (!parser_at(parser, forms[i].keyword)) {
            continue;
        }
        if (level < forms[i].level) {
            syntax_error(parser, "A %s cannot be declared here: is an \"end\" missing?",
                         forms[i].keyword);
        }
        Span start = parser_take(parser).span;
        Declaration *declaration = new_declaration(parser->arena, forms[i].kind, start);
        do {
            VECTOR_PUSH_IN(parser->arena, &declaration->bindings, forms[i].parse(parser));
        } while (parser_accept(parser, "and"));
        return declaration;
    }
    return NULL;
}
