// What every dialect's recursive-descent parser stands on: tokens on demand, syntax errors and
// recovery from them, scoped fixity, and infix operators.
#ifndef FRONTEND_SYNTAX_PARSER_H
#define FRONTEND_SYNTAX_PARSER_H

#include "frontend/syntax/lexer.h"

typedef struct Parser Parser;

typedef struct {
    const char *names; // separated by spaces
    Fixity fixity;
} OperatorGroup;

typedef struct {
    const char *opening, *closing;
    bool holds_phrases; // what is inside often looks like the top level, unindented
} Bracket;

typedef struct {
    LexerRules lexer;
    // Reads a phrase and its terminator, and no further. It is not called at the end of input.
    void (*phrase)(Parser *parser, Phrase *phrase);
    // Appends any lines that say why a phrase has a syntax error. May be NULL.
    void (*explain)(Parser *parser);
    const char *terminator;
    const OperatorGroup *operators; // the standard infixes; ends with a zeroed one
    const Bracket *brackets;        // for finding the end of a bad phrase; likewise
    const struct Grammar *grammar;  // for a dialect that uses grammar.h
    bool mixed_infixes_clash;       // left and right ones of the same precedence need brackets
    bool script_is_one_phrase;      // which even an empty script must have
} Syntax;

// A name's earlier fixity, to be put back at the end of a scope.
typedef struct {
    Symbol *symbol;
    Fixity fixity;
} FixityChange;

typedef VECTOR(FixityChange) FixityChanges;

// The lexical state of a session, which outlives any one source. A zeroed one has no syntax yet.
typedef struct {
    SymbolTable symbols;
    const Syntax *syntax;
    FixityChanges changes;
    size_t standard_count; // how many of those only set up the standard fixities
    bool is_strict;        // the syntax has no extensions
    unsigned allowed;      // but for these EXTENSION_ bits
} Lexicon;

// Replaces the reserved words and all fixities with those of a syntax.
void lexicon_use_syntax(Lexicon *lexicon, const Syntax *syntax);
void lexicon_set_fixity(Lexicon *lexicon, Symbol *symbol, Fixity fixity);
// A scope starts at the current `changes.count`. This undoes the changes from there to `end`, and
// keeps any later ones.
void lexicon_undo(Lexicon *lexicon, size_t start, size_t end);
void lexicon_close_scope(Lexicon *lexicon, size_t start);
// Goes back to the standard fixities, until the scope that is open is closed.
void lexicon_standard_fixities(Lexicon *lexicon);
void lexicon_free(Lexicon *lexicon);

struct Parser {
    Lexer lexer;
    Lexicon *lexicon;
    Reporter *reporter;
    Arena *arena;   // of the phrase
    bool is_script; // not typed at the top level
    bool in_list;   // for a syntax whose sequences and lists have the same separator
    bool is_rereading;
    bool infix_was_type; // the latest that came after a type
    Token ahead[2];
    int ahead_count;
    Span phrase_start;
    uint32_t taken_end; // of the latest token taken
    uint32_t depth;
    uint32_t temporaries;
    Names *type_variables;  // gets each one that is read; may be NULL
    const char *expected;   // the word whose lack is the syntax error; or NULL
    Span blamed;            // where the error is, which `explain` may know better
    Span unclosed;          // a bracket whose closing one is indented less than it; or line zero
    const Symbol *function; // whose clause is being read; may be NULL
    // Likely causes of a syntax error further on in the phrase.
    Span long_string;     // the first of several lines; its line is zero if there is none
    const Symbol *joined; // the latest name that seems_joined; or NULL
};

Parser parser_create(Source *source, Lexicon *lexicon, Reporter *reporter, Arena *arena);
void parser_free(Parser *parser);

// Fails through the reporter.
Phrase parse_phrase(Parser *parser);
// If the phrase whose error is in the reporter has another reading (see readings.h), drops the
// error and goes back, for `parse_phrase` to take that.
bool parser_reread(Parser *parser, bool is_parsed);
typedef VECTOR(const Bracket *) OpenBrackets;

// Adds the bracket that the token opens, or removes those that it closes.
void parser_track_brackets(Parser *parser, OpenBrackets *open, const Token *token);
// After a syntax error, skips what is left of the phrase.
void parser_recover(Parser *parser);
// How far a token is indented; or -1 if it is not the first on its line.
long parser_indentation(const Parser *parser, Span span);
// How far the line is indented on which this place lies.
long margin_at(const Source *source, uint32_t offset);
// Goes back to this part of the command that has just been parsed, and reads no further than its
// end until the next phrase.
void parser_enter_command(Parser *parser, Span argument);
// Forgets all text that has been read but not parsed.
void parser_discard_input(Parser *parser);

// ---- Tokens

const Token *parser_look(Parser *parser, int distance);
Token parser_take(Parser *parser);

static inline const Token *parser_peek(Parser *parser) {
    return parser->ahead_count > 0 ? parser->ahead : parser_look(parser, 0);
}

// Whether the token is this reserved word or name.
static inline bool token_is(const Token *token, const char *word) {
    return token->symbol != NULL && token->symbol->text[0] == word[0] &&
           strcmp(token->symbol->text, word) == 0;
}

// The same, for any of a list that ends with NULL.
bool token_is_among(const Token *token, const char *const *words);

static inline bool token_is_string(const Token *token) {
    return token->kind == TOKEN_CONSTANT && token->constant.kind == CONSTANT_STRING;
}

static inline bool token_is_small(const Token *token) {
    return token->kind == TOKEN_CONSTANT && token->constant.kind == CONSTANT_SMALL;
}

static inline bool token_is_prefix_name(const Token *token) {
    return token->kind == TOKEN_NAME && token->symbol->fixity.kind == FIXITY_NONFIX;
}

static inline bool parser_at(Parser *parser, const char *word) {
    return token_is(parser_peek(parser), word);
}

static inline bool parser_allows(const Parser *parser, unsigned extension) {
    return (parser->lexer.allowed & extension) != 0;
}

bool parser_accept(Parser *parser, const char *word);
void parser_expect(Parser *parser, const char *word);
// The terminator, which the last phrase may go without.
void parser_expect_terminator(Parser *parser);
// `what` completes "I was expecting ".
Name parser_expect_name(Parser *parser, const char *what);
// A string constant that names a file or a module.
Name parser_expect_string_name(Parser *parser, const char *what);
_Noreturn void parser_expected(Parser *parser, const char *what);
// A syntax error at the next token, with a line of explanation.
_Noreturn void syntax_error(Parser *parser, const char *format, ...) PRINTF_LIKE(2, 3);

static inline Span parser_here(Parser *parser) {
    return parser_peek(parser)->span;
}

// From the start of `first` to the end of the latest token taken.
static inline Span parser_since(const Parser *parser, Span first) {
    return (Span){first.start, MAX(first.start, parser->taken_end), first.line, first.file};
}

// A place to come back to, after reading ahead to choose between forms.
typedef struct {
    Span next;
    uint32_t taken_end;
} Bookmark;

Bookmark parser_bookmark(Parser *parser);
void parser_go_back(Parser *parser, Bookmark bookmark);
// Makes the token that starts there the next.
void parser_rewind(Parser *parser, Span span);

// Every cycle of recursive calls must pass through a pair of these.
void parser_enter(Parser *parser);
void parser_leave(Parser *parser);

// A new name that no program can spell.
Symbol *parser_temporary(Parser *parser);

// ---- Infix operators

// Operands joined by infix names, or by reserved words that have a fixity, except `stop` (which may
// be NULL). A long chain comes out as a flat list of temporaries, not as a deep tree.
Expression *parse_infix_expression(Parser *parser, Expression *(*operand)(Parser *parser),
                                   const char *stop);
// The same, as far as an operator whose precedence is below `weakest`.
Expression *parse_tight_infixes(Parser *parser, Expression *(*operand)(Parser *parser),
                                int32_t weakest);
// Carries on from a first operand. Reserved words are not operators here.
Pattern *parse_infix_pattern(Parser *parser, Pattern *first, Pattern *(*operand)(Parser *parser));
// Operands joined by a short-circuit "and", or else "or".
Expression *parse_connective(Parser *parser, Expression *(*operand)(Parser *parser),
                             const char *word, bool is_and);

#endif
