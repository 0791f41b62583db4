// ML's operations on streams.
#include "fam/prims/channels.h"
#include "fam/prims/files.h"
#include "fam/prims/support.h"
#include "fam/system_state.h"

#include <errno.h>

enum { SPARE_CHANNELS = 32 };

static Streams *streams_of(const Machine *machine) {
    return &machine->system->streams;
}

static Stream *stream_of(const Machine *machine, Value handle) {
    return heap_resource(&machine->heap, handle);
}

static Value fail_with_error(Machine *machine, int error, const char *failure) {
    if (error == EINTR) {
        machine_take_interrupt(machine);
        return machine_fail(machine, "interrupt");
    }
    return machine_fail_because(machine, error == ENOMEM ? "collect" : failure, strerror(error));
}

static Value unit_or_failure(Machine *machine, int error, const char *failure) {
    return error == 0 ? VALUE_UNIT : fail_with_error(machine, error, failure);
}

// If unreachable streams might hold what was lacking, releases them and asks for a second try.
static bool reclaim_after(Machine *machine, int error) {
    if (error != EMFILE && error != ENFILE && error != EAGAIN && error != ENOMEM) {
        return false;
    }
    channels_reclaim(streams_of(machine));
    return true;
}

static void keep_standard_stream(void *resource) {
    (void)resource;
}

const ResourceType standard_stream_resource = {"stream", keep_standard_stream};

static Value standard_handle(Machine *machine, Stream *stream, Value *handle) {
    if (*handle == VALUE_UNIT) {
        Value made = make_handle(machine, &standard_stream_resource, stream);
        if (made == NO_VALUE) {
            return NO_VALUE;
        }
        *handle = made;
    }
    return *handle;
}

Value primitive_stream_terminal(Machine *machine, Value *arguments) {
    (void)arguments;
    return standard_handle(machine, &streams_of(machine)->terminal, &machine->system->terminal);
}

Value primitive_stream_errors(Machine *machine, Value *arguments) {
    (void)arguments;
    return standard_handle(machine, &streams_of(machine)->errors, &machine->system->errors);
}

// Makes a stream and its handle. `start`, unless NULL, gives it its source from the string `*name`.
static Value open_stream(Machine *machine, StreamKind kind, const Value *name,
                         int (*start)(Streams *, Stream *, const char *), const char *failure) {
    if (start != NULL && c_string(machine->base, *name) == NULL) {
        return machine_fail(machine, failure);
    }
    Stream *stream = stream_create(kind);
    if (stream == NULL) {
        return machine_fail(machine, "collect");
    }
    int error = 0;
    if (start != NULL) {
        streams_poll(streams_of(machine), NULL);
        error = start(streams_of(machine), stream, string_bytes(machine->base, *name));
        if (reclaim_after(machine, error)) {
            error = start(streams_of(machine), stream, string_bytes(machine->base, *name));
        }
    }
    if (error != 0) {
        stream_resource.release(stream);
        return fail_with_error(machine, error, failure);
    }
    heap_note_external(&machine->heap, sizeof *stream + stream->arrived.capacity);
    return make_handle(machine, &stream_resource, stream);
}

Value primitive_stream_new(Machine *machine, Value *arguments) {
    return open_stream(machine, STREAM_INTERNAL, arguments, NULL, NULL);
}

static int load_existing_file(Streams *streams, Stream *stream, const char *path) {
    queue_free(&stream->arrived);
    return read_whole_file(path, &stream->arrived, &streams->machine->heap.attention);
}

// A file that does not exist is as good as an empty one.
static int load_file(Streams *streams, Stream *stream, const char *path) {
    int error = load_existing_file(streams, stream, path);
    return error == ENOENT && path[0] != '\0' ? 0 : error;
}

Value primitive_stream_file(Machine *machine, Value *arguments) {
    return open_stream(machine, STREAM_INTERNAL, arguments, load_file, "file");
}

Value primitive_stream_existing_file(Machine *machine, Value *arguments) {
    return open_stream(machine, STREAM_INTERNAL, arguments, load_existing_file, "file");
}

Value primitive_stream_channel(Machine *machine, Value *arguments) {
    // A program that drops its channels may allocate too little for the collector ever to notice.
    Streams *streams = streams_of(machine);
    channels_sweep(streams);
    if (streams->channels.count >= 2 * streams->surviving_channels + SPARE_CHANNELS) {
        channels_reclaim(streams);
    }
    return open_stream(machine, STREAM_CHANNEL, arguments, channel_start, "channel");
}

static int save_stream(const Machine *machine, const Value *arguments) {
    const char *path = c_string(machine->base, arguments[0]);
    const Queue *contents = &stream_of(machine, arguments[1])->arrived;
    return path != NULL ? replace_file(path, queue_bytes(contents), contents->length,
                                       &machine->heap.attention)
                        : EINVAL;
}

Value primitive_stream_save(Machine *machine, Value *arguments) {
    system_flush(machine->system); // the file may be where standard output goes
    int error = streams_poll(streams_of(machine), stream_of(machine, arguments[1]));
    error = error != 0 ? error : save_stream(machine, arguments);
    if (reclaim_after(machine, error)) {
        error = save_stream(machine, arguments);
    }
    return unit_or_failure(machine, error, "save");
}

// Waits until `length` bytes have arrived. ENODATA if they never will.
static int require(Machine *machine, Stream *stream, size_t length) {
    while (stream->arrived.length < length) {
        bool ended;
        int error = stream_wait(streams_of(machine), stream, &ended);
        if (error != 0 || ended) {
            return error != 0 ? error : ENODATA;
        }
    }
    return stream->kind == STREAM_ERRORS ? EBADF : 0;
}

// The bytes stay in the stream if there is no room for them in the heap.
static Value take_string(Machine *machine, Stream *stream, size_t length) {
    Value string = machine_new_string(machine, queue_bytes(&stream->arrived), length);
    if (string != NO_VALUE) {
        queue_drop(&stream->arrived, length);
    }
    return string;
}

Value primitive_stream_input(Machine *machine, Value *arguments) {
    Stream *stream = stream_of(machine, arguments[0]);
    size_t length = (size_t)small_number(arguments[1]);
    int error = is_count(arguments[1]) ? require(machine, stream, length) : EINVAL;
    return error == 0 ? take_string(machine, stream, length)
                      : fail_with_error(machine, error, "input");
}

Value primitive_stream_lookahead(Machine *machine, Value *arguments) {
    Stream *stream = stream_of(machine, arguments[0]);
    if (!is_count(arguments[1]) || arguments[1] == small_value(0) || !is_count(arguments[2])) {
        return machine_fail(machine, "lookahead");
    }
    size_t offset = (size_t)small_number(arguments[1]) - 1;
    size_t length = (size_t)small_number(arguments[2]);
    int error = require(machine, stream, offset + length);
    return error == 0 ? machine_new_string(machine, queue_bytes(&stream->arrived) + offset, length)
                      : fail_with_error(machine, error, "lookahead");
}

Value primitive_stream_can_input(Machine *machine, Value *arguments) {
    Stream *stream = stream_of(machine, arguments[0]);
    int error = stream->arrived.length > 0 ? 0 : streams_poll(streams_of(machine), stream);
    return error == 0 ? boolean_value(stream->arrived.length > 0)
                      : fail_with_error(machine, error, "input");
}

Value primitive_stream_read_line(Machine *machine, Value *arguments) {
    Stream *stream = stream_of(machine, arguments[0]);
    size_t length;
    int error = stream->kind == STREAM_ERRORS
                    ? EBADF
                    : stream_wait_for_line(streams_of(machine), stream, '\n', &length);
    return error == 0 ? take_string(machine, stream, length)
                      : fail_with_error(machine, error, "input");
}

Value primitive_stream_read_all(Machine *machine, Value *arguments) {
    Stream *stream = stream_of(machine, arguments[0]);
    int error = stream->kind == STREAM_ERRORS ? EBADF : require(machine, stream, SIZE_MAX);
    return error == ENODATA ? take_string(machine, stream, stream->arrived.length)
                            : fail_with_error(machine, error, "input");
}

Value primitive_stream_at_end(Machine *machine, Value *arguments) {
    int error = require(machine, stream_of(machine, arguments[0]), 1);
    return error == 0 || error == ENODATA ? boolean_value(error == ENODATA)
                                          : fail_with_error(machine, error, "input");
}

static int write_string(Machine *machine, Stream *stream, Value string) {
    return stream_write(streams_of(machine), stream, string_bytes(machine->base, string),
                        object_length(machine->base, string));
}

Value primitive_stream_output(Machine *machine, Value *arguments) {
    Stream *stream = stream_of(machine, arguments[0]);
    size_t capacity = stream->arrived.capacity;
    int error = write_string(machine, stream, arguments[1]);
    if (stream->kind == STREAM_INTERNAL && reclaim_after(machine, error)) {
        error = write_string(machine, stream, arguments[1]);
    }
    if (stream->arrived.capacity > capacity) {
        heap_note_external(&machine->heap, stream->arrived.capacity - capacity);
    }
    return unit_or_failure(machine, error, "output");
}

Value primitive_stream_flush(Machine *machine, Value *arguments) {
    int error = stream_flush(streams_of(machine), stream_of(machine, arguments[0]));
    return unit_or_failure(machine, error, "output");
}

Value primitive_stream_close(Machine *machine, Value *arguments) {
    int error = stream_end_output(streams_of(machine), stream_of(machine, arguments[0]));
    return unit_or_failure(machine, error, "output");
}
