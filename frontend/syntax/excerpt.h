// Text that is parsed later, perhaps many times: the body of a functor, or a declaration of the
// library that no program has reached yet. The checker rewrites a tree in place, so reading the
// text again is the simplest way to a fresh one. An excerpt lasts as long as the lexicon.
#ifndef FRONTEND_SYNTAX_EXCERPT_H
#define FRONTEND_SYNTAX_EXCERPT_H

#include "frontend/syntax/parser.h"

typedef void *ExcerptParser(Parser *parser);

struct Excerpt {
    Source *source;
    Span span;
    FixityChanges fixities; // in force at its start, beyond the standard ones
    ExcerptParser *parse;
    unsigned allowed; // as in the Lexicon
};

// Starts one at the next token.
Excerpt *begin_excerpt(Parser *parser, ExcerptParser *parse);
// Ends it at the latest token taken.
void end_excerpt(Parser *parser, Excerpt *excerpt);

// Leaves the reporter on the excerpt's source, for the caller to put back.
void *parse_excerpt(const Excerpt *excerpt, Lexicon *lexicon, Reporter *reporter, Arena *arena);

#endif
