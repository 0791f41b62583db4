// A terminal sends the signal of Ctrl-C to the commands of channels too, which is right only while
// a program runs. So while we wait at a prompt with channels open, it is made an ordinary key.
#ifndef FRONTEND_REPL_INTERRUPT_KEY_H
#define FRONTEND_REPL_INTERRUPT_KEY_H

#include "fam/system.h"

#include <termios.h>

enum { NO_KEY = -1 };

// Returns the key, which now also ends a plain line; or NO_KEY if there is no need or no way.
// `usual` gets the modes to put back.
int take_interrupt_key(const System *system, struct termios *usual);

// As system_read_line, at a prompt with no editor.
ReadResult read_plain_line(System *system, Text *line);

#endif
