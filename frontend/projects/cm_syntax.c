#include "frontend/projects/cm_syntax.h"

#include "frontend/projects/words.h"

#include <ctype.h>
#include <strings.h>

// A directive is a TOKEN_SPECIAL, whose symbol is the word after its `#`.
static bool scan(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    if (*text != '#') {
        return scan_word_or_mark(lexer, token, "():,;*");
    }
    lexer->position += 1 + (uint32_t)strspn(text + 1, " \t");
    size_t length = 0;
    while (isalpha((uint8_t)lexer_text(lexer)[length])) {
        length++;
    }
    return take_token(lexer, token, TOKEN_SPECIAL, length);
}

// In any case of letters.
static bool at_keyword(Parser *parser, const char *keyword) {
    const Token *token = parser_peek(parser);
    return token->kind == TOKEN_NAME && strcasecmp(token->symbol->text, keyword) == 0;
}

// ---- Directives

static Branch *parse_branch(Parser *parser, Token directive, Branch *current) {
    Branch branch = {current, .span = directive.span, .depth = current ? current->depth + 1 : 0};
    check_nesting(parser->reporter, branch.depth, directive.span, "#if");
    if (!token_is(&directive, "if")) {
        if (current == NULL || (current->condition == NULL && !token_is(&directive, "endif"))) {
            fail_at(parser->reporter, directive.span, "Syntax Error: this #%s %s",
                    directive.symbol->text, current ? "comes after an #else" : "has no #if");
        }
        if (token_is(&directive, "endif")) {
            return current->outer;
        }
        branch.outer = current->outer;
        branch.previous = current;
    }
    if (!token_is(&directive, "else")) {
        branch.condition = parse_condition(parser, directive.span.line);
        use_scanner(parser, scan);
    }
    return arena_copy(parser->arena, &branch, sizeof branch);
}

static Name parse_rest_of_line(Parser *parser, Span start) {
    Lexer *lexer = &parser->lexer;
    lexer->position += (uint32_t)strspn(lexer_text(lexer), " \t");
    Token text;
    take_token(lexer, &text, TOKEN_SPECIAL, strcspn(lexer_text(lexer), "\n"));
    return (Name){text.symbol, start};
}

// Takes any that are next, as far as an `#error`, whose text it gives. Otherwise the symbol is
// NULL.
static Name parse_directives(Parser *parser, Branch **branch) {
    static const char *const branching[] = {"if", "elif", "else", "endif", NULL};
    while (parser_peek(parser)->kind == TOKEN_SPECIAL) {
        parser->phrase_start = parser_here(parser);
        if (parser_at(parser, "error")) {
            return parse_rest_of_line(parser, parser_take(parser).span);
        }
        if (!token_is_among(parser_peek(parser), branching)) {
            parser_expected(parser, "#if, #elif, #else, #endif or #error");
        }
        *branch = parse_branch(parser, parser_take(parser), *branch);
    }
    if (parser_peek(parser)->kind != TOKEN_END) {
        parser->phrase_start = parser_here(parser);
    }
    return (Name){0};
}

static void require_closed(Parser *parser, const Branch *branch) {
    if (branch != NULL) {
        fail_at(parser->reporter, branch->span, "Syntax Error: this has no #endif");
    }
}

// ---- Exports

static ExportSet *parse_union(Parser *parser, const char *closing);

static ExportSet *new_set(Parser *parser, ExportSet set) {
    return arena_copy(parser->arena, &set, sizeof set);
}

static ExportSet *parse_simple_set(Parser *parser) {
    static const char *const keywords[] = {
        [SET_OF_SOURCE] = "source", [SET_OF_GROUP] = "group", [SET_OF_LIBRARY] = "library"};
    NameSpace space = module_space(parser_peek(parser));
    if (space != SPACE_COUNT) {
        parser_take(parser);
        return new_set(parser,
                       (ExportSet){SET_MODULE, .space = space,
                                   .name = parse_identifier(parser, module_keyword(space))});
    }
    if (parser_accept(parser, "(")) {
        return parse_union(parser, ")");
    }
    for (ExportSetKind kind = SET_OF_SOURCE; kind <= SET_OF_LIBRARY; kind++) {
        if (at_keyword(parser, keywords[kind])) {
            parser_take(parser);
            parser_expect(parser, "(");
            ExportSet *set =
                new_set(parser, (ExportSet){kind, .name = parse_path(parser, "a path")});
            parser_expect(parser, ")");
            return set;
        }
    }
    if (parser_at(parser, "funsig")) {
        syntax_error(parser, "SML/NJ's functor signatures are not supported");
    }
    parser_expected(parser, "an export, such as \"structure Main\", or \"is\"");
}

static ExportSet *parse_chain(Parser *parser, ExportSetKind kind, const char *mark,
                              ExportSet *parse_part(Parser *parser)) {
    ExportSet *chain = new_set(parser, (ExportSet){.kind = kind});
    do {
        VECTOR_PUSH_IN(parser->arena, &chain->parts, parse_part(parser));
    } while (parser_accept(parser, mark));
    return chain->parts.count == 1 ? chain->parts.items[0] : chain;
}

static ExportSet *parse_intersection(Parser *parser) {
    return parse_chain(parser, SET_INTERSECTION, "*", parse_simple_set);
}

static ExportSet *parse_union(Parser *parser, const char *closing) {
    parser_enter(parser);
    ExportSet *all = new_set(parser, (ExportSet){.kind = SET_UNION});
    for (Branch *branch = NULL;;) {
        Name error = parse_directives(parser, &branch);
        if (error.symbol == NULL && (parser_at(parser, closing) || at_keyword(parser, closing))) {
            require_closed(parser, branch);
            parser_take(parser);
            parser_leave(parser);
            return all;
        }
        ExportSet *part = error.symbol != NULL
                              ? new_set(parser, (ExportSet){SET_ERROR, .name = error})
                              : parse_chain(parser, SET_DIFFERENCE, "-", parse_intersection);
        part->branch = branch;
        VECTOR_PUSH_IN(parser->arena, &all->parts, part);
    }
}

// ---- Members

// After the opening bracket. Only `anchor` and `value` mean anything here.
static void parse_options(Parser *parser, CmMember *member) {
    parser_enter(parser);
    AnchorBinding binding = {0};
    while (!parser_accept(parser, ")")) {
        Name name = parse_path(parser, "an option or a \")\"");
        if (!parser_accept(parser, ":")) {
            continue;
        }
        if (parser_accept(parser, "(")) {
            parse_options(parser, member);
            continue;
        }
        Name value = parse_path(parser, "the option's value");
        binding.anchor = strcmp(name.symbol->text, "anchor") == 0 ? value : binding.anchor;
        binding.value = strcmp(name.symbol->text, "value") == 0 ? value : binding.value;
    }
    if (binding.anchor.symbol != NULL && binding.value.symbol != NULL) {
        VECTOR_PUSH_IN(parser->arena, &member->anchors, binding);
    }
    parser_leave(parser);
}

static CmMember parse_member(Parser *parser, Branch *branch) {
    CmMember member = {branch, .path = parse_path(parser, "the path of a member")};
    if (parser_accept(parser, ":")) {
        member.class = parser_expect_name(parser, "a class, such as sml");
    }
    if (parser_accept(parser, "(")) {
        parse_options(parser, &member);
    }
    return member;
}

static void parse_members(Parser *parser, Description *description) {
    for (Branch *branch = NULL;;) {
        Name error = parse_directives(parser, &branch);
        if (error.symbol == NULL && parser_peek(parser)->kind == TOKEN_END) {
            require_closed(parser, branch);
            return;
        }
        VECTOR_PUSH_IN(parser->arena, &description->members,
                       error.symbol != NULL ? (CmMember){branch, error, .is_error = true}
                                            : parse_member(parser, branch));
    }
}

// ---- Descriptions

// A group's owner and a library's version, which mean nothing here. Exports may start with a
// bracket too.
static void skip_owner(Parser *parser) {
    Bookmark start = parser_bookmark(parser);
    if (parser_accept(parser, "(") && parser_take(parser).kind != TOKEN_SPECIAL &&
        parser_accept(parser, ")")) {
        return;
    }
    parser_go_back(parser, start);
}

Description *parse_cm(Parser *parser) {
    use_scanner(parser, scan);
    Bookmark start = parser_bookmark(parser);
    parser->phrase_start = start.next;
    while (!at_keyword(parser, "group") && !at_keyword(parser, "library")) {
        if (!is_identifier(parser_peek(parser)) && !parser_at(parser, "(") &&
            !parser_at(parser, ")")) {
            parser_go_back(parser, start);
            parser_expected(parser, "\"Group\" or \"Library\"");
        }
        parser_take(parser); // of the privileges that it asks for
    }
    Description *description = ARENA_NEW(parser->arena, Description);
    description->is_library = at_keyword(parser, "library");
    parser_take(parser);
    skip_owner(parser);
    description->exports = parse_union(parser, "is");
    parse_members(parser, description);
    return description;
}
