#include "fam/prims/stream.h"

#include "fam/prims/channels.h"
#include "fam/prims/standard_files.h"

#include <errno.h>
#include <unistd.h>

enum { SEND_THRESHOLD = 1 << 16 };

static Stream blank_stream(StreamKind kind) {
    return (Stream){.kind = kind, .input = NO_DESCRIPTOR, .output = NO_DESCRIPTOR};
}

Stream *stream_create(StreamKind kind) {
    Stream *stream = malloc(sizeof *stream);
    if (stream != NULL) {
        *stream = blank_stream(kind);
        stream->has_handle = true;
    }
    return stream;
}

void stream_free_if_unused(Stream *stream) {
    if (stream->has_handle || stream->listed) {
        return;
    }
    if (stream->undelivered) {
        fputs("warning: a channel's command ended before it read all of its input\n", stderr);
    }
    queue_free(&stream->arrived);
    queue_free(&stream->outgoing);
    free(stream);
}

static void release_stream(void *resource) {
    Stream *stream = resource;
    stream->has_handle = false;
    stream_free_if_unused(stream);
}

const ResourceType stream_resource = {"stream", release_stream};

static Interrupt interrupt_of(const Streams *streams) {
    return &streams->machine->heap.attention;
}

// A child that has gone must not take this process with it through SIGPIPE.
static void send_some(Stream *channel) {
    sigset_t previous = block_signal(SIGPIPE);
    Queue *outgoing = &channel->outgoing;
    ssize_t count = write(channel->output, queue_bytes(outgoing), outgoing->length);
    if (count >= 0) {
        queue_drop(outgoing, (size_t)count);
    } else if (errno != EAGAIN && errno != EINTR) {
        forget_signal(SIGPIPE);
        queue_free(outgoing);
        close_descriptor(&channel->output);
        channel->undelivered = true;
    }
    sigprocmask(SIG_SETMASK, &previous, NULL);
}

// The terminal stays open at its end, since a user may type more after Ctrl-D.
static int receive_some(Streams *streams, Stream *stream, bool *ended) {
    int error = queue_read(&stream->arrived, stream->input, ended, interrupt_of(streams));
    if (error != 0) {
        return error;
    }
    if (stream->kind == STREAM_CHANNEL && *ended) {
        close_descriptor(&stream->input);
    }
    if (stream->kind == STREAM_CHANNEL && !stream->has_handle) {
        queue_drop(&stream->arrived, stream->arrived.length);
    }
    return 0;
}

int streams_exchange(Streams *streams, Stream *reader, int milliseconds, bool *ended) {
    struct pollfd *watched = NEW_ARRAY(struct pollfd, 1 + 2 * streams->channels.count);
    Stream **owners = NEW_ARRAY(Stream *, 1 + 2 * streams->channels.count);
    size_t count = 0;
    VECTOR_EACH(channel, &streams->channels) {
        bool sending = (*channel)->outgoing.length > 0;
        if (sending) {
            owners[count] = *channel;
            watched[count++] = (struct pollfd){.fd = (*channel)->output, .events = POLLOUT};
        }
        if (*channel != reader && (sending || !(*channel)->has_handle)) {
            owners[count] = *channel;
            watched[count++] = (struct pollfd){.fd = (*channel)->input, .events = POLLIN};
        }
    }
    if (reader != NULL) {
        owners[count] = reader;
        watched[count++] = (struct pollfd){.fd = reader->input, .events = POLLIN};
    }
    int error = descriptors_wait(watched, count, milliseconds, interrupt_of(streams));
    for (size_t i = 0; error == 0 && i < count; i++) {
        bool other_ended;
        if (watched[i].revents != 0 && watched[i].events == POLLOUT) {
            send_some(owners[i]);
        } else if (watched[i].revents != 0) {
            error = receive_some(streams, owners[i], owners[i] == reader ? ended : &other_ended);
        }
    }
    free(watched);
    free(owners);
    return error;
}

// `error` is that of the latest write. One by the top level leaves only its mark on the stream.
static int check_standard_output(Streams *streams, int error) {
    if ((error == 0 || error == EINTR) && !ferror_unlocked(stdout)) {
        return error;
    }
    clearerr(stdout);
    if (!streams->output_lost) {
        fprintf(stderr, "error: cannot write to standard output%s%s\n", error != 0 ? ": " : "",
                error != 0 ? strerror(error) : "");
    }
    streams->output_lost = true;
    return error == EBADF ? EBADF : EIO;
}

static int flush_standard_output(Streams *streams) {
    return check_standard_output(streams, standard_files_flush());
}

int stream_wait(Streams *streams, Stream *stream, bool *ended) {
    *ended = stream->input == NO_DESCRIPTOR;
    if (*ended) {
        return 0;
    }
    flush_standard_output(streams);
    int error = 0;
    for (size_t before = stream->arrived.length;
         error == 0 && !*ended && stream->arrived.length == before;) {
        error = streams_exchange(streams, stream, FOR_EVER, ended);
    }
    if (stream->kind == STREAM_TERMINAL && error == 0 && !*ended) {
        streams->line_is_unfinished = false; // the user's Return ended it
    }
    return error;
}

int stream_wait_for_line(Streams *streams, Stream *stream, char other_end, size_t *length) {
    *length = 0;
    for (bool ended = false; !ended;) {
        const char *bytes = queue_bytes(&stream->arrived);
        const char *newline = memchr(bytes + *length, '\n', stream->arrived.length - *length);
        if (newline != NULL) {
            *length = (size_t)(newline + 1 - bytes);
            return 0;
        }
        *length = stream->arrived.length;
        if (*length > 0 && bytes[*length - 1] == other_end) {
            return 0;
        }
        int error = stream_wait(streams, stream, &ended);
        if (error != 0) {
            return error;
        }
    }
    return 0;
}

int streams_poll(Streams *streams, Stream *stream) {
    if (stream == NULL ? streams->channels.count == 0 : stream->input == NO_DESCRIPTOR) {
        return 0;
    }
    if (stream == &streams->terminal) {
        flush_standard_output(streams);
    }
    bool ended;
    return streams_exchange(streams, stream, 0, &ended);
}

static int flush_channel(Streams *streams, Stream *channel) {
    int error = 0;
    while (error == 0 && channel->outgoing.length > 0) {
        error = streams_exchange(streams, NULL, FOR_EVER, NULL);
    }
    if (error == 0 && channel->undelivered) {
        channel->undelivered = false;
        return EPIPE;
    }
    return error;
}

int stream_flush(Streams *streams, Stream *stream) {
    if (stream->kind == STREAM_CHANNEL) {
        return flush_channel(streams, stream);
    }
    // Whoever closed standard output still wants the rest of the program's work.
    int error = stream->kind == STREAM_TERMINAL ? flush_standard_output(streams) : 0;
    return error == EBADF ? 0 : error;
}

static int write_channel(Streams *streams, Stream *channel, const char *bytes, size_t length) {
    if (channel->output == NO_DESCRIPTOR) {
        channel->undelivered = false;
        return EPIPE;
    }
    if (!queue_append(&channel->outgoing, bytes, length)) {
        return ENOMEM;
    }
    channel->written = true;
    // The bytes have been taken, so an interrupt must not make it seem that they were not.
    int error = channel->outgoing.length >= SEND_THRESHOLD ? flush_channel(streams, channel) : 0;
    return error == EINTR ? 0 : error;
}

int stream_write(Streams *streams, Stream *stream, const char *bytes, size_t length) {
    if ((stream->kind == STREAM_TERMINAL || stream->kind == STREAM_ERRORS) && length > 0) {
        streams->line_is_unfinished = bytes[length - 1] != '\n';
    }
    switch (stream->kind) {
    case STREAM_INTERNAL:
        return queue_append(&stream->arrived, bytes, length) ? 0 : ENOMEM;
    case STREAM_TERMINAL:
        return check_standard_output(streams, standard_files_write(stdout, bytes, length));
    case STREAM_ERRORS:
        if (!standard_output_is_stalled()) {
            flush_standard_output(streams);
        }
        return standard_files_write(stderr, bytes, length);
    case STREAM_CHANNEL:
        return write_channel(streams, stream, bytes, length);
    }
    return EINVAL;
}

int stream_end_output(Streams *streams, Stream *stream) {
    int error = stream_flush(streams, stream);
    if (error == 0) {
        close_descriptor(&stream->output);
    }
    return error;
}

void streams_open(Streams *streams, Machine *machine) {
    *streams = (Streams){.machine = machine,
                         .terminal = blank_stream(STREAM_TERMINAL),
                         .errors = blank_stream(STREAM_ERRORS)};
    streams->terminal.input = STDIN_FILENO;
}

int streams_deliver(Streams *streams) {
    int error = flush_standard_output(streams) == EINTR ? EINTR : 0;
    VECTOR_EACH(channel, &streams->channels) {
        while (error == 0 && (*channel)->outgoing.length > 0) {
            error = streams_exchange(streams, NULL, FOR_EVER, NULL);
        }
    }
    return error;
}

void streams_close(Streams *streams) {
    channels_close(streams);
    queue_free(&streams->terminal.arrived);
}
