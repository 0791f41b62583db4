// The `monitor` command, and the reports that it switches on. Those that --dump also offers are
// printed by the session, from the same flags.
#ifndef FRONTEND_SESSION_MONITOR_H
#define FRONTEND_SESSION_MONITOR_H

#include "frontend/session/session.h"

#define MONITOR_COMMAND "monitor"

// Whether the phrase is the command's name, and nothing has been bound to that name. This gives the
// command to dialects that have no syntax for it.
bool asks_for_monitor(const Session *session, const Phrase *phrase);
// Asks which reports are wanted.
void run_monitor(Session *session);

// The time since the last call goes to this stage of the phrase.
void monitor_lap(Session *session, Stage stage);
// Lists the unit's VAX code. False if the user chooses not to run it.
bool monitor_before_run(Session *session, const Unit *unit);
// The phrase has run, and has made the bindings since the mark.
void monitor_after_run(Session *session, size_t mark);

#endif
