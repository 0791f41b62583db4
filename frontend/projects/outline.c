// A quick reading of a source's tokens. It cannot be parsed yet, for want of its fixities.
#include "frontend/projects/group.h"
#include "frontend/projects/words.h"

typedef struct {
    Arena *arena;
    Outline outline;
    Token before[3];     // the latest first
    size_t depth;        // of brackets, but for the second parts of `local`s at the top level
    bool is_in_local;    // the outermost of those is the first part of one
    NameSpace declaring; // what an `and` at the top level goes on with; or SPACE_COUNT
    bool is_opening;     // so every name is a structure's
} Skim;

static void follow_keyword(Skim *skim, const Token *token) {
    static const char *const opening[] = {"(", "let", "local", "struct", "sig", "abstype", NULL};
    static const char *const core[] = {"val", "fun", "type", "datatype", "exception", NULL};
    skim->is_opening = token_is(token, "open");
    if (token_is_among(token, opening)) {
        skim->is_in_local = skim->depth++ == 0 ? token_is(token, "local") : skim->is_in_local;
    } else if (token_is(token, "end") || token_is(token, ")") ||
               (token_is(token, "in") && skim->depth == 1 && skim->is_in_local)) {
        skim->depth -= skim->depth > 0;
    } else if (skim->depth == 0 && module_space(token) != SPACE_COUNT) {
        skim->declaring = module_space(token);
    } else if (skim->depth == 0 && token_is_among(token, core) &&
               !token_is(skim->before, "where") && !token_is(skim->before, "and")) {
        skim->declaring = SPACE_COUNT;
    }
}

static Symbol *first_part(Symbol *name) {
    while (name->qualifier != NULL) {
        name = name->qualifier;
    }
    return name;
}

static void mention(Skim *skim, Symbol *name, NameSpace space) {
    VECTOR_PUSH_IN(skim->arena, &skim->outline.mentioned, (SpacedName){name, space});
}

static void follow_name(Skim *skim, Symbol *name, const Token *next) {
    static const char *const before_signature[] = {":", ":>", "include", NULL};
    const Token *before = skim->before;
    if (skim->depth == 0 && token_is(before, "where")) {
        skim->declaring = SPACE_COUNT; // an `and` goes on with the `where`
    }
    NameSpace bound = token_is(before, "=") ? module_space(&before[2]) : SPACE_COUNT;
    if (name->qualifier != NULL || skim->is_opening) {
        mention(skim, first_part(name), SPACE_MODULE);
    } else if (skim->depth == 0 && skim->declaring != SPACE_COUNT &&
               (module_space(before) != SPACE_COUNT || token_is(before, "and"))) {
        VECTOR_PUSH_IN(skim->arena, &skim->outline.defined, (SpacedName){name, skim->declaring});
    } else if (token_is_among(before, before_signature)) {
        mention(skim, name, SPACE_SIGNATURE);
    } else if (token_is(next, "(") && (token_is(before, "=") || token_is(before, "("))) {
        mention(skim, name, SPACE_FUNCTOR);
    } else if (bound != SPACE_COUNT) {
        mention(skim, name, bound);
    } else if (token_is(before, "(") && token_is(next, ")") && before[1].kind == TOKEN_NAME &&
               token_is(&before[2], "=")) {
        mention(skim, name, SPACE_MODULE);
    }
}

Outline outline_source(Load *load, Source *source, Table *spelt) {
    Parser *parser = new_parser(load, source);
    parser->lexer.prompt = PROMPT_NONE; // any warning is given when it is parsed
    Skim skim = {&load->arena, .declaring = SPACE_COUNT};
    while (parser_peek(parser)->kind != TOKEN_END) {
        Token token = parser_take(parser);
        if (token.kind == TOKEN_RESERVED) {
            follow_keyword(&skim, &token);
        } else if (token.kind == TOKEN_NAME) {
            table_insert(spelt, (uintptr_t)first_part(token.symbol));
            follow_name(&skim, token.symbol, parser_peek(parser));
        }
        memmove(skim.before + 1, skim.before, sizeof skim.before - sizeof token);
        skim.before[0] = token;
    }
    skim.outline.is_unbalanced = skim.depth > 0;
    return skim.outline;
}
