// Streams, and the exchange of bytes with the outside world.
//
// A stream is a queue of the bytes that have arrived and not been read. An internal stream is only
// that; an external one fills it from a descriptor. Output to a channel gathers in a second queue,
// which is sent when it gets long and whenever the program looks outside itself. While it sends to
// a child we also take what that child writes, so neither side can wait for the other for ever.
//
// Functions that return int give zero or an errno value: EINTR if an interrupt is pending, and
// ENOMEM if a queue could not grow.
#ifndef FAM_PRIMS_STREAM_H
#define FAM_PRIMS_STREAM_H

#include "fam/machine.h"
#include "fam/prims/queue.h"

// These numbers are in saved images.
typedef enum { STREAM_INTERNAL, STREAM_TERMINAL, STREAM_ERRORS, STREAM_CHANNEL } StreamKind;

typedef struct {
    StreamKind kind;
    Queue arrived;
    int input; // NO_DESCRIPTOR once nothing more can arrive
    // For channels.
    Queue outgoing;
    int output;
    pid_t child;      // zero once it has been waited for
    bool written;     // the child has been given some input
    bool undelivered; // output was lost, and the program has not been told
    // A channel is freed when neither its handle nor the list of channels has it.
    bool has_handle, listed;
} Stream;

typedef struct {
    Machine *machine;
    Stream terminal, errors;
    VECTOR(Stream *) channels;                // those with a descriptor or a child
    size_t surviving_channels;                // how many of them the last channels_reclaim left
    bool output_lost, input_lost;             // of standard output and input
    volatile sig_atomic_t line_is_unfinished; // on the screen
} Streams;

// The system owns the two standard streams; a handle owns any other.
extern const ResourceType stream_resource, standard_stream_resource;

void streams_open(Streams *streams, Machine *machine);
// Waits until all output that is left has been sent, or for an interrupt.
int streams_deliver(Streams *streams);
// Closes them all, and drops what has not been delivered.
void streams_close(Streams *streams);

// A stream with no descriptors, for a handle to own. NULL if memory is short.
Stream *stream_create(StreamKind kind);
void stream_free_if_unused(Stream *stream);

// One round of waiting, for input to `reader` (which may be NULL) or for any channel that has
// output to send. `*ended` is set if the reader has reached its end.
int streams_exchange(Streams *streams, Stream *reader, int milliseconds, bool *ended);

// Waits until more has arrived, or returns with `*ended` set if nothing will.
int stream_wait(Streams *streams, Stream *stream, bool *ended);
// Waits for a whole line or the end, and gives the line's length with its newline. A line
// is also whole if what has arrived ends in `other_end`.
int stream_wait_for_line(Streams *streams, Stream *stream, char other_end, size_t *length);
// Sends what can be sent and takes what has arrived, without waiting. `stream` may be NULL.
int streams_poll(Streams *streams, Stream *stream);

int stream_write(Streams *streams, Stream *stream, const char *bytes, size_t length);
int stream_flush(Streams *streams, Stream *stream);
// Flushes, and tells a channel's child that its input has ended.
int stream_end_output(Streams *streams, Stream *stream);

#endif
