// The likely causes of errors, which are mostly habits from Standard ML.
#include "frontend/dialects/unix/unix.h"

#include <ctype.h>

static const char WILDCARD[] =
    "The pattern that matches anything is $, and _ is a name like any other";

static const ForeignWord words[] = {
    {"fn", "A function is written fun x. x + 1"},
    {"=>", "A rule has a dot between its pattern and its result"},
    {"andalso", "Conditions are joined by &, which evaluates both sides"},
    {"orelse", "Conditions are joined by or, which evaluates both sides"},
    {"datatype", "A type is declared as in type t == a | b"},
    {"raise", "A failure is raised by escape \"reason\""},
    {"handle", "A failure is trapped by ?, as in hd l ? 0"},
    {"print", "Text is printed by output (terminal, \"text\\L\")"},
    {"_", WILDCARD},
    {0},
};

const char *unix_advise_on_unbound(Checker *checker, const Symbol *name, NameSpace space,
                                   Span span) {
    (void)span;
    const char *advice = space == SPACE_VALUE ? advice_on_word(words, name) : NULL;
    Importer *importer = checker->importer;
    const char *module =
        advice == NULL && importer != NULL ? importer->exporter(importer, name, space) : NULL;
    return module != NULL ? arena_format(checker->arena, "It would be bound by: import %s", module)
                          : advice;
}

const char *unix_advise_on_repeated(const Symbol *name) {
    return strcmp(name->text, "_") == 0 ? WILDCARD : NULL;
}

// Reads the phrase again as far as the error. `val x = 1` is a good start for a clause of `=`, so
// the error itself comes late.
void unix_explain(Parser *parser) {
    const char *at = parser->lexer.source->text.bytes + parser->blamed.start;
    Text *message = &parser->reporter->message;
    if (at[0] == '.' && parser->blamed.start > 0 && isdigit((uint8_t)at[-1]) &&
        isdigit((uint8_t)at[1])) {
        text_append(message,
                    "\nThere are no real constants: import Real, and write realofstring \"1.5\"");
        return;
    }
    Lexer lexer = {.rules = parser->lexer.rules,
                   .source = parser->lexer.source,
                   .file = parser->lexer.file,
                   .symbols = parser->lexer.symbols,
                   .reporter = parser->reporter,
                   .arena = parser->arena,
                   .position = parser->phrase_start.start,
                   .line = parser->phrase_start.line,
                   .prompt = PROMPT_NONE};
    Span equals = {0};
    const char *advice = NULL;
    while (lexer.position < MAX(parser->taken_end, parser->blamed.end)) {
        Token token = lexer_next(&lexer);
        if (token.kind == TOKEN_END) {
            break;
        }
        if (token_is(&token, "val") || token_is(&token, "type") || token_is(&token, "and")) {
            equals.line = 0;
        } else if (token_is(&token, "=") && equals.line == 0) {
            equals = token.span;
        } else if (token.kind == TOKEN_NAME && advice == NULL &&
                   token.symbol->bindings[SPACE_VALUE] == NULL && !token_is(&token, "_")) {
            advice = advice_on_word(words, token.symbol);
        }
    }
    text_free(&lexer.scratch);
    readings_free(&lexer.readings);
    if (parser->expected != NULL && strcmp(parser->expected, "==") == 0 &&
        (equals.line != 0 || *at == '=')) {
        parser->blamed = equals.line != 0 ? equals : parser->blamed;
        advice = "A definition has ==, and = is only for comparing";
    }
    if (advice != NULL) {
        text_format(message, "\n%s", advice);
    }
}
