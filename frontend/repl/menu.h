// The monitor's questions, which go to standard output and are answered on standard input.
#ifndef FRONTEND_REPL_MENU_H
#define FRONTEND_REPL_MENU_H

#include "frontend/session/session.h"

void run_monitor_menu(Session *session);
// For StopBeforeExec.
bool confirm_execution(Session *session);

#endif
