// A queue of bytes outside the heap. Unlike a Text it reports running out of memory, since a
// program decides how long it gets. A zeroed Queue is empty.
#ifndef FAM_PRIMS_QUEUE_H
#define FAM_PRIMS_QUEUE_H

#include "fam/prims/descriptors.h"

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
// Appends what one descriptor_read gives, and fails as that does, or with ENOMEM.
int queue_read(Queue *queue, int descriptor, bool *ended, Interrupt interrupt);
void queue_drop(Queue *queue, size_t length);
void queue_free(Queue *queue);

#endif
