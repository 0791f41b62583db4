#include "fam/prims/channels.h"

#include "lib/base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

// How long children get to finish with their input: at exit, and when descriptors are wanted.
static const double grace_seconds = 2;
static const double reclaim_seconds = 0.2;

static int spawn_shell(pid_t *child, const char *command, int input, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    char *arguments[] = {"sh", "-c", "--", (char *)command, NULL};
    int error = posix_spawn(child, "/bin/sh", &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

int channel_start(Streams *streams, Stream *channel, const char *command) {
    stream_flush(streams, &streams->terminal); // the child shares standard error
    int to_child[2] = {NO_DESCRIPTOR, NO_DESCRIPTOR};
    int from_child[2] = {NO_DESCRIPTOR, NO_DESCRIPTOR};
    int error = pipe2(to_child, O_CLOEXEC) != 0 || pipe2(from_child, O_CLOEXEC) != 0
                    ? errno
                    : spawn_shell(&channel->child, command, to_child[0], from_child[1]);
    close_descriptor(&to_child[0]);
    close_descriptor(&from_child[1]);
    if (error != 0) {
        close_descriptor(&to_child[1]);
        close_descriptor(&from_child[0]);
        return error;
    }
    channel->input = from_child[0];
    channel->output = to_child[1];
    fcntl(channel->output, F_SETFL, O_NONBLOCK);
    channel->listed = true;
    VECTOR_PUSH(&streams->channels, channel);
    return 0;
}

static void reap(Stream *channel) {
    if (channel->child != 0 && waitpid(channel->child, NULL, WNOHANG) != 0) {
        channel->child = 0;
    }
}

// Whether the channel holds nothing any more.
static bool wind_down(Stream *channel) {
    reap(channel);
    if (!channel->has_handle && channel->outgoing.length == 0) {
        close_descriptor(&channel->output);
        // A child that is still at work on its input must not be stopped by SIGPIPE.
        if (!channel->written || channel->child == 0) {
            close_descriptor(&channel->input);
        }
    }
    return channel->child == 0 && channel->input == NO_DESCRIPTOR &&
           channel->output == NO_DESCRIPTOR;
}

static void unlist(Stream *channel) {
    channel->listed = false;
    stream_free_if_unused(channel);
}

void channels_sweep(Streams *streams) {
    size_t kept = 0;
    VECTOR_EACH(channel, &streams->channels) {
        if (wind_down(*channel)) {
            unlist(*channel);
        } else {
            streams->channels.items[kept++] = *channel;
        }
    }
    streams->channels.count = kept;
}

static bool any_abandoned(const Streams *streams) {
    VECTOR_EACH(channel, &streams->channels) {
        if (!(*channel)->has_handle && (*channel)->input != NO_DESCRIPTOR) {
            return true;
        }
    }
    return false;
}

void channels_reclaim(Streams *streams) {
    heap_collect_all(&streams->machine->heap);
    channels_sweep(streams);
    // Most children end as soon as their input does, and only then are their pipes closed.
    double deadline = clock_seconds() + reclaim_seconds;
    while (any_abandoned(streams) && clock_seconds() < deadline) {
        streams_exchange(streams, NULL, 1, NULL);
        channels_sweep(streams);
    }
    streams->surviving_channels = streams->channels.count;
}

// Gives a child the end of its input, and until the deadline to finish with it, so that the file
// which `sort > out` writes is there when this process has gone.
static void await_child(Streams *streams, Stream *channel, double deadline) {
    while (channel->written && channel->child != 0 && clock_seconds() < deadline &&
           !streams->machine->heap.attention) {
        bool ended;
        streams_exchange(streams, channel, 1, &ended);
        queue_drop(&channel->arrived, channel->arrived.length);
        reap(channel);
    }
}

void channels_close(Streams *streams) {
    VECTOR_EACH(channel, &streams->channels) {
        (*channel)->undelivered |= (*channel)->outgoing.length > 0;
        queue_free(&(*channel)->outgoing);
        close_descriptor(&(*channel)->output);
    }
    double deadline = clock_seconds() + grace_seconds;
    VECTOR_EACH(channel, &streams->channels) {
        await_child(streams, *channel, deadline);
        close_descriptor(&(*channel)->input);
    }
    VECTOR_EACH(channel, &streams->channels) {
        reap(*channel);
        unlist(*channel);
    }
    VECTOR_FREE(&streams->channels);
}
