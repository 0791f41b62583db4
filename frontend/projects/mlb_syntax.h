// The syntax of ML Basis files. An expression has the same forms as a declaration: `bas D end` is a
// sequence, a name is an `open`, and `let` is `local`.
#ifndef FRONTEND_PROJECTS_MLB_SYNTAX_H
#define FRONTEND_PROJECTS_MLB_SYNTAX_H

#include "frontend/syntax/parser.h"

typedef struct Mlb Mlb;

typedef struct {
    Name name;
    Name original; // of a module
    Mlb *basis;
} MlbBinding;

typedef enum {
    MLB_SEQUENCE,  // items
    MLB_LOCAL,     // hidden, body
    MLB_ANNOTATED, // names, body
    MLB_BASES,     // bindings
    MLB_OPEN,      // names
    MLB_MODULES,   // space, bindings
    MLB_PATH,      // path
} MlbKind;

struct Mlb {
    MlbKind kind;
    VECTOR(Mlb *) items;
    Mlb *hidden, *body;
    Names names;
    NameSpace space;
    VECTOR(MlbBinding) bindings;
    Name path;
    // Once the path has been followed: one of these, or neither for a library that is built in.
    Source *source;
    struct BuildFile *import;
};

// Takes a new parser. Fails through its reporter.
Mlb *parse_mlb(Parser *parser);

#endif
