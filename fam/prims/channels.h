// The child processes behind channels: starting them, and letting them go.
#ifndef FAM_PRIMS_CHANNELS_H
#define FAM_PRIMS_CHANNELS_H

#include "fam/prims/stream.h"

// Joins a new channel to `sh -c command`, and gives zero or an errno value. Never collects.
int channel_start(Streams *streams, Stream *channel, const char *command);
// Closes what unreachable channels hold, and waits for children that have ended.
void channels_sweep(Streams *streams);
// The same, after a full collection.
void channels_reclaim(Streams *streams);
// Ends each child's input, gives it a while to finish, and closes them all.
void channels_close(Streams *streams);

#endif
