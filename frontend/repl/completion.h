// What Tab may complete, whatever the line editor.
#ifndef FRONTEND_REPL_COMPLETION_H
#define FRONTEND_REPL_COMPLETION_H

#include "frontend/repl/names.h"

// Appends what the word between these places may become: a command after a colon, a member after a
// dot, a module after `import`, or else a keyword or a visible name. A word may come twice.
void complete_word(Session *session, const char *line, size_t start, size_t end, Arena *arena,
                   Words *words);

// Whether `use` comes just before this place in the line, so that a file's name belongs there.
bool follows_use(const char *line, size_t place);

#endif
