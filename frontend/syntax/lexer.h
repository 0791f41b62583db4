// The lexer of every dialect, driven by a table of rules. It reads no further than the line that
// holds the token asked for, so a phrase can run before the next one is typed.
#ifndef FRONTEND_SYNTAX_LEXER_H
#define FRONTEND_SYNTAX_LEXER_H

#include "frontend/syntax/diagnostic.h"

typedef enum {
    TOKEN_END,
    TOKEN_ERROR,         // problem
    TOKEN_RESERVED,      // symbol: a keyword or a punctuation mark
    TOKEN_NAME,          // symbol
    TOKEN_TYPE_VARIABLE, // symbol, with its prime
    TOKEN_CONSTANT,      // constant
    TOKEN_COMMAND, // a colon and a letter where a phrase should start, and the rest of the line
    TOKEN_SPECIAL, // whatever the dialect's own `scan` makes of it
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
    Symbol *symbol;
    Constant constant;
    const char *problem;
    enum {
        INSIDE_NOTHING,
        INSIDE_STRING,
        INSIDE_COMMENT
    } ends; // where the text does, if that is the problem
} Token;

// What a project may allow: first the features of Successor ML, which annotations ask for.
enum {
    EXTENSION_DO = 1 << 0,
    EXTENSION_FIRST_BAR = 1 << 1,
    EXTENSION_LAST_SEMICOLON = 1 << 2,
    EXTENSION_LINE_COMMENTS = 1 << 3,
    EXTENSION_NUMBERS = 1 << 4,
    EXTENSION_OR_PATTERNS = 1 << 5, // without brackets too
    EXTENSION_PUNS = 1 << 6,
    // Only --strict refuses these.
    EXTENSION_SIGNATURE_WITHTYPE = 1 << 7,
    EXTENSION_TEXT = 1 << 8,
    EXTENSION_VECTORS = 1 << 9,
    EXTENSIONS_OF_SUCCESSOR = (1 << 10) - 1,
    EXTENSION_SMLNJ = 1 << 10, // its readings that the Definition refuses, for `.cm` projects
};

typedef struct Lexer Lexer;

typedef struct {
    const char *const *reserved;              // ends with NULL
    const char *comment_open, *comment_close; // comments nest, unless these are the same
    // A second kind of comment, which is looked for first. May be NULL.
    const char *long_comment_open, *long_comment_close;
    // A run of these is one name or reserved word. Any other mark is the longest reserved word that
    // starts there, or else a name of one character if it is among the `lone_symbols`.
    const char *symbols;
    const char *lone_symbols;
    char quote;
    bool negative_literals; // ~1
    bool real_literals;     // 1.5, 2E~3
    // Reads what follows a backslash in a string, and appends its meaning to the lexer's `scratch`.
    // Returns what is wrong with it, or NULL.
    const char *(*escape)(Lexer *lexer);
    // If that calls lexer_note_escape: its own letters for a new line, a tab and a return.
    const char *control_letters;
    // Has the first chance at each token, and says whether it took it. May be NULL.
    bool (*scan)(Lexer *lexer, Token *token);
} LexerRules;

struct Lexer {
    const LexerRules *rules;
    Source *source;
    const char *file; // for spans
    SymbolTable *symbols;
    Reporter *reporter; // for warnings
    bool is_strict;     // as in the Lexicon
    unsigned allowed;   // likewise
    Arena *arena;       // for constants
    uint32_t position, line;
    uint32_t last_end, last_line; // where the latest token ended
    Prompt prompt;
    bool takes_commands;
    uint32_t command_end; // where the text stops, while a command's argument is read; or zero
    Span runaway_comment; // the first that seems to lack its own closing mark; or line zero
    Text scratch;
    Readings readings;  // of the phrase
    Span idle_escape;   // the first in the latest string, as lexer_note_escape saw it; or line zero
    uint32_t warned_to; // text may be read many times, but is warned of once
};

// Marks the rules' reserved words in the symbol table, or clears them.
void reserve_words(const LexerRules *rules, SymbolTable *symbols, bool reserved);

Token lexer_next(Lexer *lexer);

// For `escape` and `scan`. The text runs at least to the end of the current line.
static inline const char *lexer_text(const Lexer *lexer) {
    return lexer->source->text.bytes + lexer->position;
}
// The next byte, from a new line if need be; or EOF.
int lexer_take(Lexer *lexer);
// Reads a string whose opening has been taken, up to and including `closing`.
void lexer_read_string(Lexer *lexer, Token *token, const char *closing);
// For an `escape` whose character, just taken, stands for itself.
void lexer_note_escape(Lexer *lexer, int character);
// Warns of what the string just read may not mean.
void lexer_warn_of_string(Lexer *lexer, const Token *token);

#endif
