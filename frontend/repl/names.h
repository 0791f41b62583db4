// The names that help and completion can reach: those in scope, the members of structures and
// records, and the library's, whether or not they have been read or imported yet.
#ifndef FRONTEND_REPL_NAMES_H
#define FRONTEND_REPL_NAMES_H

#include "frontend/session/session.h"

typedef VECTOR(const char *) Words;

// A binding, and where it was found.
typedef struct Member {
    Binding binding;
    const struct Member *owner; // NULL at the top level
    bool is_library;
} Member;

typedef VECTOR(Member) MemberList;

// Nothing is looked for until its members are wanted.
Member module_member(Session *session, const char *name, bool is_library);

// These use the arena. The modules that come with the dialect:
Words library_modules(const Session *session, Arena *arena);
// All that is visible, with the library's names last.
MemberList top_level_members(Session *session, Arena *arena);
// Of a structure, a signature, a module or a record. A module is found as by `import`, and so may
// fail through the reporter.
MemberList members_of(Session *session, const Member *owner, Arena *arena);
// What a name such as `OS.Path.file` means, in each name space.
MemberList members_named(Session *session, const char *name, Arena *arena);
// The top level, the library's modules, and all the structures within them, the outer ones first.
MemberList all_members(Session *session, Arena *arena);

const char *qualified_name(const Member *member, Arena *arena);
// The signature that a structure was given, less any `where`; or NULL.
const Symbol *family_of(const Binding *binding);
// The library has its own names, such as LIST_2015, for the signatures that it has added to.
const char *public_signature(const Symbol *name, Arena *arena);
// NULL unless it is a variable, a constructor or an exception.
Type *type_of_binding(const Binding *binding);

#endif
