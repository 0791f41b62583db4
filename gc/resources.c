// Resources outside the heap. A handle holds its number in the table of attachments, and the table
// refers to the handle weakly.
#include "gc/collector.h"

static Attachment *attachment_of(const Heap *heap, Value handle) {
    return &heap->attachments.items[object_fields(heap->base, handle)[0]];
}

void heap_attach(Heap *heap, Value handle, const ResourceType *type, void *resource) {
    if (heap->free_attachments.count == 0) {
        VECTOR_PUSH(&heap->free_attachments, (uint32_t)heap->attachments.count);
        VECTOR_PUSH(&heap->attachments, (Attachment){0});
    }
    uint32_t number = VECTOR_POP(&heap->free_attachments);
    object_fields(heap->base, handle)[0] = number;
    heap->attachments.items[number] = (Attachment){handle, type, resource};
    VECTOR_PUSH(&heap->young_attachments, number);
}

void *heap_resource(const Heap *heap, Value handle) {
    return attachment_of(heap, handle)->resource;
}

const ResourceType *heap_resource_type(const Heap *heap, Value handle) {
    return attachment_of(heap, handle)->type;
}

static void follow_or_release(Heap *heap, uint32_t number) {
    Attachment *attachment = &heap->attachments.items[number];
    if (attachment->handle == NO_VALUE) {
        return;
    }
    Header forwarded = object_header(heap->base, attachment->handle);
    if (is_small(forwarded)) {
        attachment->handle = NO_VALUE;
        attachment->type->release(attachment->resource);
        VECTOR_PUSH(&heap->free_attachments, number);
    } else {
        attachment->handle = forwarded;
    }
}

void sweep_attachments(Heap *heap, bool all) {
    size_t count = all ? heap->attachments.count : heap->young_attachments.count;
    for (uint32_t i = 0; i < count; i++) {
        follow_or_release(heap, all ? i : heap->young_attachments.items[i]);
    }
    heap->young_attachments.count = 0;
}

void release_all_attachments(Heap *heap) {
    // Outside a collection no handle is forwarded, so none survives.
    sweep_attachments(heap, true);
    VECTOR_FREE(&heap->attachments);
    VECTOR_FREE(&heap->free_attachments);
    VECTOR_FREE(&heap->young_attachments);
}
