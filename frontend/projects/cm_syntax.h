// The syntax of the description files of SML/NJ's Compilation Manager.
#ifndef FRONTEND_PROJECTS_CM_SYNTAX_H
#define FRONTEND_PROJECTS_CM_SYNTAX_H

#include "frontend/projects/conditions.h"

typedef enum {
    SET_MODULE,       // space, name
    SET_OF_SOURCE,    // name: a path, or `-` for all of them
    SET_OF_GROUP,     // likewise
    SET_OF_LIBRARY,   // name: a path
    SET_UNION,        // parts
    SET_DIFFERENCE,   // parts: the first, less the others
    SET_INTERSECTION, // parts
    SET_ERROR,        // name: the text of an `#error`
} ExportSetKind;

typedef struct ExportSet {
    ExportSetKind kind;
    Branch *branch;
    NameSpace space;
    Name name;
    VECTOR(struct ExportSet *) parts;
} ExportSet;

// `bind:(anchor:A value:PATH)`, for a member that is a description file.
typedef struct {
    Name anchor, value;
} AnchorBinding;

typedef struct {
    Branch *branch;
    Name path; // or the text of an `#error`
    bool is_error;
    Name class; // its symbol may be NULL
    VECTOR(AnchorBinding) anchors;
} CmMember;

typedef struct {
    bool is_library;
    ExportSet *exports; // a union, which has no parts if there is no list
    VECTOR(CmMember) members;
} Description;

// Takes a new parser. Fails through its reporter.
Description *parse_cm(Parser *parser);

#endif
