// `:doc` and `:browse`, and the way that all the commands show a name.
#ifndef FRONTEND_REPL_DESCRIBE_H
#define FRONTEND_REPL_DESCRIBE_H

#include "frontend/repl/names.h"

// Prints `name : type`, fitted to the window.
void show_typed(Session *session, const char *name, Type *type);
// Prints what the name is on one line, under its whole path if `is_qualified`.
void show_member(Session *session, const Member *member, bool is_qualified);

// These two fail through the reporter. Without a name, the second lists the top level.
void show_documentation(Session *session, const char *name, Span span);
void browse(Session *session, const char *name, Span span);

#endif
