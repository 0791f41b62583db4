// A dialect is a syntax, a way of answering, a library in ML and a few typing policies. Nothing
// outside its folder knows its name, but for the list in dialect.c.
#ifndef FRONTEND_DIALECTS_DIALECT_H
#define FRONTEND_DIALECTS_DIALECT_H

#include "frontend/dialects/printer.h"
#include "frontend/syntax/excerpt.h"
#include "frontend/types/checker.h"

// A file under lib/ml, which may be in another dialect's syntax. It holds only declarations. One
// named `hidden_NAME` ends up as symbol_hidden("NAME"), for the parser's derived forms.
typedef struct {
    const char *path;
    const Syntax *syntax;
} LibraryFile;

// Changes a built-in or library name once the library has been read. `to` is NULL to remove it.
typedef struct {
    NameSpace space;
    const char *from, *to;
} Renaming;

typedef struct {
    const char *name;                    // for --dialect
    const char *title;                   // for the banner
    const char *extension;               // with its dot
    const char *const *other_extensions; // ends with NULL; may be NULL
    const char *prompt, *continuation_prompt;
    const Syntax *syntax;
    // For a type on its own, as `:search` takes. Each is NULL unless it differs from the usual.
    const Syntax *type_syntax;
    TypeSyntax *(*parse_type)(Parser *parser);
    const Style *style;
    Policies policies;
    Advisor advisor;
    const char *match_failure, *bind_failure;
    const LibraryFile *library; // ends with a zeroed one
    const Renaming *renamings;  // likewise
    // In place of those two, for the library that is read on demand: see structures/library.h.
    ExcerptParser *parse_library_declaration;
    bool shares_extensions; // with older programs in the default dialect
    bool is_for_sml_mode;   // so under Emacs its errors take that mode's form
    bool has_continuations; // in its library
    bool use_is_function; // which stops at the first failure, and looks in the current folder first
    // NULL if scripts are silent. Otherwise it gives code that prints the answer for a binding, so
    // that an image can answer too. It may use the printer's text as scratch.
    Expression *(*script_answer)(Arena *arena, TypePrinter *printer, const Binding *binding,
                                 Span span);
} Dialect;

// Ends with NULL. The first is the default.
extern const Dialect *const dialects[];

// NULL if there is none of that name.
const Dialect *dialect_named(const char *name);
// By extension, or else the default.
const Dialect *dialect_of_file(const char *path);

#endif
