#include "frontend/projects/mlb_syntax.h"

#include "frontend/projects/words.h"

static Mlb *parse_sequence(Parser *parser);

static bool scan(Lexer *lexer, Token *token) {
    static const char *const keywords[] = {"and",       "ann",   "bas", "basis", "end",
                                           "functor",   "in",    "let", "open",  "signature",
                                           "structure", "local", NULL};
    if (!scan_word_or_mark(lexer, token, "=;,()")) {
        return false;
    }
    token->kind = token_is_among(token, keywords) ? TOKEN_RESERVED : token->kind;
    return true;
}

static Mlb *new_mlb(Parser *parser, Mlb mlb) {
    return arena_copy(parser->arena, &mlb, sizeof mlb);
}

static Mlb *parse_to_end(Parser *parser, Mlb *parse(Parser *parser)) {
    Mlb *body = parse(parser);
    parser_expect(parser, "end");
    return body;
}

static Mlb *parse_local(Parser *parser, Mlb *parse_body(Parser *parser)) {
    Mlb *local = new_mlb(parser, (Mlb){MLB_LOCAL, .hidden = parse_sequence(parser)});
    parser_expect(parser, "in");
    local->body = parse_to_end(parser, parse_body);
    return local;
}

static Mlb *parse_expression(Parser *parser) {
    parser_enter(parser);
    Mlb *basis;
    if (parser_accept(parser, "bas")) {
        basis = parse_to_end(parser, parse_sequence);
    } else if (parser_accept(parser, "let")) {
        basis = parse_local(parser, parse_expression);
    } else {
        basis = new_mlb(parser, (Mlb){.kind = MLB_OPEN});
        VECTOR_PUSH_IN(parser->arena, &basis->names, parse_identifier(parser, "basis"));
    }
    parser_leave(parser);
    return basis;
}

static Mlb *parse_bases(Parser *parser) {
    Mlb *bases = new_mlb(parser, (Mlb){.kind = MLB_BASES});
    do {
        MlbBinding binding = {.name = parse_identifier(parser, "basis")};
        parser_expect(parser, "=");
        binding.basis = parse_expression(parser);
        VECTOR_PUSH_IN(parser->arena, &bases->bindings, binding);
    } while (parser_accept(parser, "and"));
    return bases;
}

static Mlb *parse_modules(Parser *parser) {
    Token keyword = parser_take(parser);
    Mlb *modules = new_mlb(parser, (Mlb){MLB_MODULES, .space = module_space(&keyword)});
    do {
        Name name = parse_identifier(parser, keyword.symbol->text);
        Name original =
            parser_accept(parser, "=") ? parse_identifier(parser, keyword.symbol->text) : name;
        VECTOR_PUSH_IN(parser->arena, &modules->bindings, (MlbBinding){name, .original = original});
    } while (parser_accept(parser, "and"));
    return modules;
}

static Mlb *parse_open(Parser *parser) {
    Mlb *open = new_mlb(parser, (Mlb){.kind = MLB_OPEN});
    do {
        VECTOR_PUSH_IN(parser->arena, &open->names, parse_identifier(parser, "basis"));
    } while (is_identifier(parser_peek(parser)));
    return open;
}

static Mlb *parse_annotated(Parser *parser) {
    Mlb *annotated = new_mlb(parser, (Mlb){.kind = MLB_ANNOTATED});
    do {
        VECTOR_PUSH_IN(parser->arena, &annotated->names,
                       parser_expect_string_name(parser, "an annotation, in quotes"));
    } while (token_is_string(parser_peek(parser)));
    parser_expect(parser, "in");
    annotated->body = parse_to_end(parser, parse_sequence);
    return annotated;
}

// NULL if none starts here.
static Mlb *parse_declaration(Parser *parser) {
    const Token *token = parser_peek(parser);
    parser->phrase_start = token->kind == TOKEN_END ? parser->phrase_start : token->span;
    if (token->kind == TOKEN_NAME || token_is_string(token)) {
        return new_mlb(parser, (Mlb){MLB_PATH, .path = parse_path(parser, "a path")});
    }
    if (module_space(token) != SPACE_COUNT) {
        return parse_modules(parser);
    }
    return parser_accept(parser, "local")   ? parse_local(parser, parse_sequence)
           : parser_accept(parser, "basis") ? parse_bases(parser)
           : parser_accept(parser, "open")  ? parse_open(parser)
           : parser_accept(parser, "ann")   ? parse_annotated(parser)
                                            : NULL;
}

static Mlb *parse_sequence(Parser *parser) {
    parser_enter(parser);
    Mlb *sequence = new_mlb(parser, (Mlb){.kind = MLB_SEQUENCE});
    for (;;) {
        while (parser_accept(parser, ";")) {
        }
        Mlb *item = parse_declaration(parser);
        if (item == NULL) {
            parser_leave(parser);
            return sequence;
        }
        VECTOR_PUSH_IN(parser->arena, &sequence->items, item);
    }
}

Mlb *parse_mlb(Parser *parser) {
    use_scanner(parser, scan);
    Mlb *all = parse_sequence(parser);
    if (parser_peek(parser)->kind != TOKEN_END) {
        parser_expected(parser, "a path or a declaration");
    }
    return all;
}
