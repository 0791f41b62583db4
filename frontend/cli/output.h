// The files that `ml -c` writes. These give an exit status, after any message.
#ifndef FRONTEND_CLI_OUTPUT_H
#define FRONTEND_CLI_OUTPUT_H

#include "frontend/cli/request.h"
#include "frontend/session/session.h"

// What the session has compiled: an image, a module or an executable.
int write_image(Request *request, Session *session);
// Makes an executable of an image that has been compiled or saved.
int wrap_image(Request *request);

#endif
