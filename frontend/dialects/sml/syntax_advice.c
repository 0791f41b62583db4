// The likely cause of a syntax error, which is often a habit from another language.
#include "frontend/dialects/sml/parser.h"

// An `end` that is indented less than what it closes was probably meant for something larger.
void sml_expect_end(Parser *parser, Span opening) {
    const Source *source = parser->lexer.source;
    Span here = parser_here(parser);
    if (!parser_at(parser, "end")) {
        add_note(parser->reporter, place_here(parser->reporter, opening), "This has no \"end\"");
    } else if (parser->unclosed.line == 0 && parser_indentation(parser, here) >= 0 &&
               parser_indentation(parser, here) < margin_at(source, opening.start)) {
        parser->unclosed = opening;
    }
    parser_expect(parser, "end");
}

typedef struct {
    const char *expected; // the word that was wanted; NULL for any
    const char *found;    // the token that was there; NULL for any
    const char *earlier;  // text that the line has before that; NULL for any
    const char *advice;
} Symptom;

static const Symptom symptoms[] = {
    {NULL, NULL, "//", "A comment goes between (* and *)"},
    {NULL, "with", "match ", "A match is written: case x of pattern => result | ..."},
    {"=>", "->", NULL, "The arrow of a rule is =>, and -> is only for types"},
    {"=>", "=", NULL, "A rule of fn, case or handle has => where a clause of fun has ="},
    {"=>", NULL, "fn ", "A fn takes one argument: write fn x => fn y => ..., or fn (x, y) => ..."},
    {"=", "=>", "fun ",
     "A clause of fun has = before its body, and an anonymous function starts with fn"},
    {"=", "->", "fun ", "An anonymous function is written fn x => ..."},
    {NULL, "=>", "fun ", "An anonymous function starts with fn, not fun"},
    {NULL, "->", "fun ", "An anonymous function is written fn x => ..."},
    {NULL, "fun", "(", "An anonymous function starts with fn, not fun"},
    {NULL, "=", "fun ",
     "A function needs an argument, such as (); a plain value is declared with val"},
    {"else", "then", "elif", "There is no elif: write else if"},
    {"else", NULL, NULL,
     "Every if needs an else, since it has a value; write else () if there is nothing to do"},
    {"then", "and", NULL, "Conditions are joined by andalso; and only joins declarations"},
    {")", "and", NULL, "Conditions are joined by andalso; and only joins declarations"},
    {";", "and", NULL, "Conditions are joined by andalso; and only joins declarations"},
    {"in", "rec", NULL, "A recursive function is declared with fun"},
    {"]", ";", NULL, "The elements of a list are separated by commas"},
    {"}", ";", NULL, "The fields of a record are separated by commas"},
    {"=", ":", "{", "A field is given its value by =, as in {x = 1}"},
    {NULL, "|", " type ", "A type with constructors is declared with datatype"},
    {NULL, "of", " type ", "A type with constructors is declared with datatype"},
    {NULL, "|", "of ", "There is no | before the first rule"},
    {NULL, "end", ";", "There is no ; after the last expression of a sequence"},
    {NULL, ")", ";", "There is no ; after the last expression of a sequence"},
    {NULL, "else", ";", "A branch of several steps needs parentheses: then (a; b) else c"},
    {"then", "do", NULL, "A condition is followed by then, not do"},
};

static bool shows(const Parser *parser, const Symptom *symptom, const Token *next,
                  const char *line) {
    const char *expected = parser->expected;
    return (symptom->expected == NULL ||
            (expected != NULL && strcmp(symptom->expected, expected) == 0)) &&
           (symptom->found == NULL || token_is(next, symptom->found)) &&
           (symptom->earlier == NULL || strstr(line, symptom->earlier) != NULL);
}

static const char *diagnose(Parser *parser, const Token *next) {
    const char *text = parser->lexer.source->text.bytes;
    const char *newline = memrchr(text, '\n', next->span.start),
               *start = newline ? newline + 1 : text;
    const char *line =
        arena_format(parser->arena, " %.*s", (int)(text + next->span.start - start), start);
    if (next->kind == TOKEN_TYPE_VARIABLE && next->symbol->text[next->symbol->length - 1] == '\'') {
        return "A character is written #\"a\", and a string \"abc\"";
    }
    if (next->kind == TOKEN_NAME && parser->expected != NULL &&
        strcmp(parser->expected, "in") == 0) {
        return "Each declaration in a let starts with val or fun";
    }
    for (size_t i = 0; i < COUNT_OF(symptoms); i++) {
        if (shows(parser, &symptoms[i], next, line)) {
            return symptoms[i].advice;
        }
    }
    return NULL;
}

void sml_explain(Parser *parser) {
    bool is_at_token =
        parser->ahead_count > 0 && parser->ahead[0].span.start == parser->blamed.start;
    const char *advice = is_at_token ? diagnose(parser, &parser->ahead[0]) : NULL;
    if (advice != NULL) {
        text_format(&parser->reporter->message, "\n%s", advice);
    }
    if (parser->unclosed.line != 0) {
        add_note(parser->reporter, place_here(parser->reporter, parser->unclosed),
                 "This has no \"end\" of its own, to judge by the indentation");
    }
}
