#include "frontend/syntax/parser.h"

#include <ctype.h>

// It lasts as long as the symbols, since code may be compiled long after it is read.
static const char *lasting_name(const Source *source, SymbolTable *symbols) {
    if (!source->is_built_in) {
        return symbol_named(symbols, source->name)->text;
    }
    const char *slash = strrchr(source->name, '/');
    Text name = {0};
    text_append(&name, LIBRARY_FOLDER);
    text_append(&name, slash != NULL ? slash + 1 : source->name);
    const char *lasting = symbol_named(symbols, name.bytes)->text;
    text_free(&name);
    return lasting;
}

Parser parser_create(Source *source, Lexicon *lexicon, Reporter *reporter, Arena *arena) {
    if (source->identity == NULL) {
        source->identity =
            arena_string(&lexicon->symbols.arena, source->name, strlen(source->name));
    }
    Lexer lexer = {.rules = &lexicon->syntax->lexer,
                   .source = source,
                   .file = lasting_name(source, &lexicon->symbols),
                   .symbols = &lexicon->symbols,
                   .reporter = reporter,
                   .is_strict = lexicon->is_strict,
                   .allowed = lexicon->allowed,
                   .arena = arena,
                   .line = 1};
    return (Parser){.lexer = lexer, .lexicon = lexicon, .reporter = reporter, .arena = arena};
}

void parser_free(Parser *parser) {
    text_free(&parser->lexer.scratch);
    readings_free(&parser->lexer.readings);
}

void parser_rewind(Parser *parser, Span span) {
    parser->lexer.position = span.start;
    parser->lexer.line = span.line;
    parser->ahead_count = 0;
}

void parser_enter_command(Parser *parser, Span argument) {
    parser_rewind(parser, argument);
    parser->lexer.command_end = argument.end;
}

static void leave_command(Parser *parser) {
    if (parser->lexer.command_end != 0) {
        parser->lexer.position = parser->lexer.command_end;
        parser->lexer.command_end = 0;
        parser->ahead_count = 0;
    }
}

Phrase parse_phrase(Parser *parser) {
    leave_command(parser);
    if (parser->ahead_count > 0 && parser->ahead[0].kind != TOKEN_END) {
        parser_rewind(parser,
                      parser->ahead[0].span); // its constant went with the last phrase's arena
    }
    if (!parser->is_rereading) {
        readings_free(&parser->lexer.readings);
    }
    parser->is_rereading = parser->infix_was_type = false;
    parser->reporter->readings = &parser->lexer.readings;
    parser->ahead_count = 0;
    parser->depth = parser->temporaries = parser->long_string.line = 0;
    parser->lexer.runaway_comment.line = 0;
    parser->joined = parser->function = NULL;
    parser->unclosed.line = 0;
    parser->lexer.prompt = PROMPT_PHRASE;
    parser->phrase_start =
        (Span){parser->lexer.position, 0, parser->lexer.line, parser->lexer.file};
    parser->phrase_start = parser_here(parser);
    Phrase phrase = {.kind = PHRASE_END_OF_INPUT};
    bool starts_script = parser->is_script && parser->taken_end == 0;
    if (parser_peek(parser)->kind == TOKEN_COMMAND) {
        parser_take(parser);
        phrase.kind = PHRASE_COMMAND;
    } else if (parser_peek(parser)->kind != TOKEN_END ||
               (starts_script && parser->lexicon->syntax->script_is_one_phrase)) {
        parser->lexicon->syntax->phrase(parser, &phrase);
    }
    phrase.span = parser_since(parser, parser->phrase_start);
    return phrase;
}

bool parser_reread(Parser *parser, bool is_parsed) {
    Reporter *reporter = parser->reporter;
    if (reporter->message.length == 0 || parser->lexer.source->interrupted ||
        !readings_advance(&parser->lexer.readings, (Fault){reporter->span, is_parsed})) {
        return false;
    }
    text_truncate(&reporter->message, 0);
    leave_command(parser);
    parser_go_back(parser, (Bookmark){parser->phrase_start, parser->phrase_start.start});
    parser->is_rereading = true;
    return true;
}

void parser_discard_input(Parser *parser) {
    leave_command(parser);
    while (parser->lexer.position < parser->lexer.source->text.length) {
        lexer_take(&parser->lexer);
    }
    parser->ahead_count = 0;
}

// A string that lacks its closing quote ends at the next string's opening one. The trouble then
// shows further on: at the last quote of all, or where what was meant for a string is read as code.
static _Noreturn void fail_in_syntax(Parser *parser, Span span) {
    const Syntax *syntax = parser->lexicon->syntax;
    parser->blamed = span;
    if (syntax->explain != NULL) {
        syntax->explain(parser);
    }
    parser->expected = NULL;
    span = parser->blamed;
    bool is_comment = parser->lexer.runaway_comment.line != 0;
    Span suspect = is_comment ? parser->lexer.runaway_comment : parser->long_string;
    if (suspect.line != 0 && suspect.start < span.start) {
        text_format(&parser->reporter->message,
                    "\nThe %s that starts on line %u runs past that line: is it closed?",
                    is_comment ? "comment" : "string", suspect.line);
    } else if (parser->joined != NULL) {
        explain_joined(parser->reporter, parser->joined);
    }
    fail_at(parser->reporter, span, "%s", "");
}

static _Noreturn void fail_at_token(Parser *parser, const Token *token) {
    text_format(&parser->reporter->message, "Syntax Error: %s", token->problem);
    Span earlier =
        token->ends == INSIDE_STRING ? parser->long_string : parser->lexer.runaway_comment;
    fail_in_syntax(parser,
                   token->ends != INSIDE_NOTHING && earlier.line != 0 ? earlier : token->span);
}

const Token *parser_look(Parser *parser, int distance) {
    while (parser->ahead_count <= distance) {
        Token token = lexer_next(&parser->lexer);
        if (token.kind == TOKEN_ERROR) {
            fail_at_token(parser, &token);
        }
        if (token_is_string(&token) && token.span.line != parser->lexer.line &&
            parser->long_string.line == 0) {
            parser->long_string = token.span;
        } else if (token.kind == TOKEN_NAME && seems_joined(token.symbol)) {
            parser->joined = token.symbol;
        }
        parser->ahead[parser->ahead_count++] = token;
    }
    return &parser->ahead[distance];
}

Token parser_take(Parser *parser) {
    Token token = *parser_peek(parser);
    if (--parser->ahead_count > 0) {
        parser->ahead[0] = parser->ahead[1];
    }
    parser->taken_end = token.span.end;
    return token;
}

bool token_is_among(const Token *token, const char *const *words) {
    while (*words != NULL && !token_is(token, *words)) {
        words++;
    }
    return *words != NULL;
}

bool parser_accept(Parser *parser, const char *word) {
    bool found = parser_at(parser, word);
    if (found) {
        parser_take(parser);
    }
    return found;
}

void parser_expect(Parser *parser, const char *word) {
    if (!parser_accept(parser, word)) {
        parser->expected = word;
        syntax_error(parser, "I was expecting %s \"%s\"", strchr("aeiou", *word) ? "an" : "a",
                     word);
    }
}

void parser_expect_terminator(Parser *parser) {
    if (parser_peek(parser)->kind != TOKEN_END) {
        parser_expect(parser, parser->lexicon->syntax->terminator);
    }
}

Name parser_expect_name(Parser *parser, const char *what) {
    if (parser_peek(parser)->kind != TOKEN_NAME) {
        parser_expected(parser, what);
    }
    Token token = parser_take(parser);
    return (Name){token.symbol, token.span};
}

Name parser_expect_string_name(Parser *parser, const char *what) {
    const Constant *string = &parser_peek(parser)->constant;
    if (!token_is_string(parser_peek(parser)) || string->length == 0 ||
        strlen(string->bytes) != string->length) {
        parser_expected(parser, what);
    }
    Symbol *symbol = symbol_named(&parser->lexicon->symbols, string->bytes);
    return (Name){symbol, parser_take(parser).span};
}

void parser_expected(Parser *parser, const char *what) {
    const Token *token = parser_peek(parser);
    if (token->kind == TOKEN_RESERVED && isalpha((uint8_t)token->symbol->text[0])) {
        syntax_error(parser, "I was expecting %s, but \"%s\" is a keyword", what,
                     token->symbol->text);
    }
    syntax_error(parser, "I was expecting %s", what);
}

void syntax_error(Parser *parser, const char *format, ...) {
    const Token *token = parser_peek(parser);
    Text *message = &parser->reporter->message;
    text_append(message, "Syntax Error: ");
    quote_source_tail(parser->reporter, span_join(parser->phrase_start, token->span));
    text_append_char(message, '\n');
    va_list arguments;
    va_start(arguments, format);
    text_format_list(message, format, arguments);
    va_end(arguments);
    text_append(message, token->kind == TOKEN_END ? " before the end of the input" : "");
    fail_in_syntax(parser, token->span);
}

Bookmark parser_bookmark(Parser *parser) {
    return (Bookmark){parser_here(parser), parser->taken_end};
}

void parser_go_back(Parser *parser, Bookmark bookmark) {
    parser_rewind(parser, bookmark.next);
    parser->taken_end = bookmark.taken_end;
}

void parser_enter(Parser *parser) {
    check_nesting(parser->reporter, ++parser->depth, parser_here(parser), "phrase");
}

void parser_leave(Parser *parser) {
    parser->depth--;
}

Symbol *parser_temporary(Parser *parser) {
    SymbolTable *symbols = &parser->lexicon->symbols;
    return symbol_hidden(symbols, symbol_of_number(symbols, parser->temporaries++)->text);
}
