#include "fam/prims/queue.h"

#include "lib/base/memory.h"
#include "lib/base/quota.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEAST_CAPACITY = 64,
    READ_SIZE = 1 << 16,
    // A source with no end, such as /dev/zero, should fail before it takes all of the machine.
    MAX_QUEUE_LENGTH = INT32_MAX,
};

static size_t room(const Queue *queue) {
    return queue->capacity - queue->start - queue->length;
}

bool queue_reserve(Queue *queue, size_t extra) {
    if (room(queue) >= extra) {
        return true;
    }
    if (extra > MAX_QUEUE_LENGTH - queue->length) {
        return false;
    }
    // Moving the bytes down is paid for by the reads that made at least as much space.
    if (queue->start > 0 && queue->start >= queue->length) {
        memmove(queue->memory, queue->memory + queue->start, queue->length);
        queue->start = 0;
        if (room(queue) >= extra) {
            return true;
        }
    }
    size_t wanted = MAX(MAX(2 * queue->length, queue->length + extra), LEAST_CAPACITY);
    size_t capacity = queue->start + MIN(wanted, (size_t)MAX_QUEUE_LENGTH);
    char *memory = quota_allows(capacity - MIN(capacity, queue->capacity))
                       ? realloc(queue->memory, capacity)
                       : NULL;
    if (memory == NULL) {
        return false;
    }
    queue->memory = memory;
    queue->capacity = capacity;
    return true;
}

bool queue_append(Queue *queue, const void *bytes, size_t length) {
    if (!queue_reserve(queue, length)) {
        return false;
    }
    if (length > 0) {
        memcpy(queue->memory + queue->start + queue->length, bytes, length);
        queue->length += length;
    }
    return true;
}

int queue_read(Queue *queue, int descriptor, bool *ended, Interrupt interrupt) {
    if (room(queue) == 0 && !queue_reserve(queue, READ_SIZE)) {
        return ENOMEM;
    }
    char *end = queue->memory + queue->start + queue->length;
    size_t count;
    int error = descriptor_read(descriptor, end, room(queue), &count, interrupt);
    queue->length += count;
    *ended = error == 0 && count == 0;
    return error;
}

void queue_drop(Queue *queue, size_t length) {
    queue->length -= length;
    queue->start = queue->length == 0 ? 0 : queue->start + length;
}

void queue_free(Queue *queue) {
    free(queue->memory);
    *queue = (Queue){0};
}
