// Signatures and their specifications.
#include "frontend/dialects/sml/parser.h"

static void *parse_values(Parser *parser) {
    Specification values = {SPECIFY_VALUES, .span = parser_take(parser).span};
    do {
        parser_accept(parser, "op");
        if (!sml_is_value_name(parser_peek(parser))) {
            parser_expected(parser, "the name of a value");
        }
        Token name = parser_take(parser);
        Alternative item = {.name = {name.symbol, name.span}};
        sml_require_bindable(parser, item.name);
        parser_expect(parser, ":");
        item.argument = parse_type(parser);
        VECTOR_PUSH_IN(parser->arena, &values.items, item);
    } while (parser_accept(parser, "and"));
    return arena_copy(parser->arena, &values, sizeof values);
}

static Specification parse_or_skim_values(Parser *parser) {
    Names names = {0};
    Specification deferred = {SPECIFY_DEFERRED, .excerpt = sml_skim(parser, parse_values, &names)};
    if (deferred.excerpt == NULL) {
        return *(Specification *)parse_values(parser);
    }
    VECTOR_EACH(name, &names) {
        VECTOR_PUSH_IN(parser->arena, &deferred.items, (Alternative){.name = *name});
    }
    return deferred;
}

static Specification parse_exceptions(Parser *parser) {
    Specification exceptions = {.kind = SPECIFY_EXCEPTIONS};
    do {
        Alternative item = {.name = sml_constructor_name(parser, false)};
        item.argument = parser_accept(parser, "of") ? parse_type(parser) : NULL;
        VECTOR_PUSH_IN(parser->arena, &exceptions.items, item);
    } while (parser_accept(parser, "and"));
    return exceptions;
}

static Specification parse_types(Parser *parser, bool admit_equality) {
    Declaration *types = sml_type_bindings(parser, true);
    VECTOR_EACH(binding, &types->types) {
        binding->admits_equality = admit_equality;
        if (admit_equality && binding->abbreviates != NULL) {
            fail_at(parser->reporter, binding->abbreviates->span,
                    "Syntax Error: an eqtype cannot have a definition");
        }
        if ((binding->abbreviates == NULL) != (types->types.items[0].abbreviates == NULL)) {
            sml_extension(parser, binding->name.span, "A mix of defined and abstract types");
        }
    }
    return (Specification){SPECIFY_TYPES, .types = types};
}

static Specification parse_structures(Parser *parser) {
    Specification structures = {.kind = SPECIFY_STRUCTURES};
    do {
        ModuleBinding binding = {.name = sml_module_name(parser, "the name of a structure")};
        parser_expect(parser, ":");
        binding.signature = sml_signature(parser);
        if (parser_allows(parser, EXTENSION_SMLNJ) && parser_accept(parser, "=")) {
            Name same_as = sml_long_module_name(parser, "the name of a structure");
            VECTOR_PUSH_IN(parser->arena, &binding.signature->refinements,
                           (Refinement){.structure.span = same_as.span, .same_as = same_as});
        }
        VECTOR_PUSH_IN(parser->arena, &structures.structures, binding);
    } while (parser_accept(parser, "and"));
    return structures;
}

static Specification parse_sharing(Parser *parser) {
    bool of_types = parser_accept(parser, "type");
    Specification sharing = {.kind = of_types ? SPECIFY_TYPE_SHARING : SPECIFY_STRUCTURE_SHARING,
                             .skips_defined = parser_allows(parser, EXTENSION_SMLNJ)};
    do {
        VECTOR_PUSH_IN(parser->arena, &sharing.names,
                       of_types ? parser_expect_name(parser, "the name of a type")
                                : sml_long_module_name(parser, "the name of a structure"));
    } while (parser_accept(parser, "="));
    if (sharing.names.count == 1) {
        parser_expect(parser, "=");
    }
    return sharing;
}

// False if none starts here. `include A B` gives one for each name.
static bool parse_specification(Parser *parser, Specification *result, bool follows_include,
                                bool follows_sharing) {
    if (parser_at(parser, "val")) {
        *result = parse_or_skim_values(parser);
    } else if (parser_at(parser, "type") || parser_at(parser, "eqtype")) {
        *result = parse_types(parser, strcmp(parser_take(parser).symbol->text, "eqtype") == 0);
    } else if (parser_accept(parser, "datatype")) {
        *result = (Specification){SPECIFY_TYPES, .types = sml_datatype_bindings(parser, true)};
    } else if (parser_accept(parser, "exception")) {
        *result = parse_exceptions(parser);
    } else if (parser_accept(parser, "structure")) {
        *result = parse_structures(parser);
    } else if (parser_accept(parser, "sharing") ||
               (follows_sharing && parser_accept(parser, "and"))) {
        *result = parse_sharing(parser);
    } else if ((follows_include && parser_peek(parser)->kind == TOKEN_NAME) ||
               parser_accept(parser, "include")) {
        *result = (Specification){SPECIFY_INCLUDE, .included = sml_signature(parser)};
    } else {
        return false;
    }
    return true;
}

SignatureSyntax *sml_specifications(Parser *parser) {
    SignatureSyntax *signature = ARENA_NEW(parser->arena, SignatureSyntax);
    Span start = parser_here(parser);
    for (bool follows_include = false, follows_sharing = false;;) {
        while (parser_accept(parser, ";")) {
            follows_include = false;
        }
        Span here = parser_here(parser);
        Specification next;
        if (!parse_specification(parser, &next, follows_include, follows_sharing)) {
            signature->span = parser_since(parser, start);
            return signature;
        }
        next.span = parser_since(parser, here);
        follows_sharing =
            parser_allows(parser, EXTENSION_SMLNJ) &&
            (next.kind == SPECIFY_TYPE_SHARING || next.kind == SPECIFY_STRUCTURE_SHARING);
        follows_include = next.kind == SPECIFY_INCLUDE && next.included->name != NULL &&
                          next.included->refinements.count == 0;
        VECTOR_PUSH_IN(parser->arena, &signature->specifications, next);
    }
}

static Refinement parse_refinement(Parser *parser) {
    Refinement refinement = {0};
    if (parser_accept(parser, "type")) {
        refinement.type.parameters = sml_type_variables(parser);
        refinement.type.name = parser_expect_name(parser, "the name of a type");
        sml_abbreviation(parser, &refinement.type);
        return refinement;
    }
    refinement.structure = sml_long_module_name(parser, "\"type\"");
    sml_extension(parser, refinement.structure.span, "A \"where\" on a structure");
    parser_expect(parser, "=");
    refinement.same_as = sml_long_module_name(parser, "the name of a structure");
    return refinement;
}

// After `where S = T`, SML/NJ takes `and A = B` for another, though it could be a new binding.
static bool continues_refinement(Parser *parser, const Refinement *latest) {
    if (!parser_at(parser, "and")) {
        return false;
    }
    Bookmark start = parser_bookmark(parser);
    parser_take(parser);
    bool continues = parser_at(parser, "type") ||
                     (latest->structure.symbol != NULL && token_is(parser_look(parser, 1), "="));
    if (!continues) {
        parser_go_back(parser, start);
    }
    return continues;
}

SignatureSyntax *sml_signature(Parser *parser) {
    parser_enter(parser);
    Span start = parser_here(parser);
    SignatureSyntax *signature;
    if (parser_accept(parser, "sig")) {
        signature = sml_specifications(parser);
        sml_expect_end(parser, start);
    } else {
        signature = ARENA_NEW(parser->arena, SignatureSyntax);
        signature->name = sml_module_name(parser, "a signature").symbol;
    }
    while (parser_accept(parser, "where")) {
        do {
            VECTOR_PUSH_IN(parser->arena, &signature->refinements, parse_refinement(parser));
        } while (continues_refinement(parser, &VECTOR_LAST(&signature->refinements)));
    }
    signature->span = parser_since(parser, start);
    parser_leave(parser);
    return signature;
}
