// A queue of bytes outside the heap. Unlike a Text it reports running out of memory, since a
// program decides how long it gets. A zeroed Queue is empty.
#ifndef FAM_PRIMS_QUEUE_H
#define FAM_PRIMS_QUEUE_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

typedef struct {
    char *memory;
    size_t start, length, capacity;
} Queue;

static inline const char *queue_bytes(const Queue *queue) {
    return queue->memory != NULL ? queue->memory + queue->start : "";
}

// Makes room for more bytes at the end. False if memory is short.
bool queue_reserve(Queue *queue, size_t extra);
bool queue_append(Queue *queue, const void *bytes, size_t length);
// Appends what one read(2) gives, and returns as that does; with ENOMEM if there is no room.
ssize_t queue_read(Queue *queue, int descriptor);
void queue_drop(Queue *queue, size_t length);
void queue_free(Queue *queue);

#endif
