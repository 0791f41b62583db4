// Record types, and the declarations of types. The other forms of type are the shared grammar's.
#include "frontend/dialects/sml/parser.h"

TypeSyntax *sml_record_type(Parser *parser) {
    Span start = parser_here(parser);
    if (!parser_accept(parser, "{")) {
        return NULL;
    }
    TypeSyntax *record = new_type_syntax(parser->arena, WRITTEN_RECORD, start);
    for (bool more = !parser_at(parser, "}"); more; more = parser_accept(parser, ",")) {
        Field field = {.label = sml_label(parser)};
        parser_expect(parser, ":");
        field.type = parse_type(parser);
        VECTOR_PUSH_IN(parser->arena, &record->fields, field);
    }
    parser_expect(parser, "}");
    record->kind = record->fields.count > 0 ? WRITTEN_RECORD : WRITTEN_TUPLE;
    record->span = parser_since(parser, start);
    return record;
}

Names sml_type_variables(Parser *parser) {
    bool is_list = parser_at(parser, "(") && parser_look(parser, 1)->kind == TOKEN_TYPE_VARIABLE;
    return is_list || parser_peek(parser)->kind == TOKEN_TYPE_VARIABLE
               ? parse_type_parameters(parser)
               : (Names){0};
}

static TypeBinding parse_head(Parser *parser) {
    TypeBinding binding = {.parameters = sml_type_variables(parser)};
    if (parser_at(parser, "*")) {
        parser_expected(parser, "the name of a type");
    }
    binding.name = parser_expect_name(parser, "the name of a type");
    sml_require_short(parser, binding.name);
    return binding;
}

// Its variables bring none into the scope of the enclosing value declaration.
static TypeSyntax *parse_right_side(Parser *parser) {
    Names *mentioned = parser->type_variables;
    parser->type_variables = NULL;
    TypeSyntax *type = parse_type(parser);
    parser->type_variables = mentioned;
    return type;
}

void sml_abbreviation(Parser *parser, TypeBinding *binding) {
    parser_expect(parser, "=");
    binding->abbreviates = parse_right_side(parser);
}

Declaration *sml_type_bindings(Parser *parser, bool is_specification) {
    Declaration *declaration = new_declaration(parser->arena, DECLARE_TYPES, parser_here(parser));
    do {
        TypeBinding binding = parse_head(parser);
        if (!is_specification || parser_at(parser, "=")) {
            sml_abbreviation(parser, &binding);
        }
        VECTOR_PUSH_IN(parser->arena, &declaration->types, binding);
    } while (parser_accept(parser, "and"));
    declaration->span = parser_since(parser, declaration->span);
    return declaration;
}

static void parse_constructors(Parser *parser, TypeBinding *binding, bool is_specification) {
    binding->is_recursive = true;
    sml_first_bar(parser);
    do {
        Alternative constructor = {.name = sml_constructor_name(parser, !is_specification)};
        if (parser_accept(parser, "of")) {
            constructor.argument = parse_right_side(parser);
        }
        VECTOR_PUSH_IN(parser->arena, &binding->constructors, constructor);
    } while (parser_accept(parser, "|"));
}

static void parse_withtype(Parser *parser, Declaration *datatypes, bool is_specification) {
    if (!parser_at(parser, "withtype")) {
        return;
    }
    Span keyword = parser_take(parser).span;
    if (is_specification && !parser_allows(parser, EXTENSION_SIGNATURE_WITHTYPE)) {
        sml_extension(parser, keyword, "A \"withtype\" in a signature");
    }
    const Declaration *abbreviations = sml_type_bindings(parser, false);
    VECTOR_EACH(binding, &abbreviations->types) {
        binding->is_withtype = true;
        binding->sight = parser_allows(parser, EXTENSION_SMLNJ) ? SEEN_BY_NEXT
                         : parser->lexicon->is_strict           ? UNSEEN
                                                                : SEEN_IF_NEW;
        VECTOR_PUSH_IN(parser->arena, &datatypes->types, *binding);
    }
}

Declaration *sml_datatype_bindings(Parser *parser, bool is_specification) {
    Span start = parser_here(parser);
    Declaration *declaration = new_declaration(parser->arena, DECLARE_TYPES, start);
    do {
        TypeBinding binding = parse_head(parser);
        parser_expect(parser, "=");
        if (declaration->types.count == 0 && parser_at(parser, "datatype")) {
            if (binding.parameters.count > 0) {
                syntax_error(parser, "A datatype is replicated without its parameters");
            }
            parser_take(parser);
            declaration->kind = DECLARE_REPLICA;
            declaration->replica.name = binding.name;
            declaration->replica.original = parser_expect_name(parser, "the name of a type");
            declaration->span = parser_since(parser, start);
            return declaration;
        }
        parse_constructors(parser, &binding, is_specification);
        VECTOR_PUSH_IN(parser->arena, &declaration->types, binding);
    } while (parser_accept(parser, "and"));
    parse_withtype(parser, declaration, is_specification);
    declaration->span = parser_since(parser, start);
    return declaration;
}
