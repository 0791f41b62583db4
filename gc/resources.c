// Resources outside the heap. A handle holds its number in the table of attachments, and the table
// refers to the handle weakly. A weak reference is a handle too, with its target in a second field
// that no collection traces.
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

static void release_nothing(void *resource) {
    (void)resource;
}

const ResourceType weak_resource = {"weak reference", release_nothing};

void heap_attach_weak(Heap *heap, Value handle) {
    heap_attach(heap, handle, &weak_resource, NULL);
    heap_note_external(heap, sizeof(Attachment));
    object_fields(heap->base, handle)[WEAK_TARGET] = NO_VALUE;
}

void heap_set_weak(Heap *heap, Value weak, Value target) {
    Value *fields = object_fields(heap->base, weak);
    fields[WEAK_TARGET] = target;
    if (!heap_is_young(heap, weak)) {
        VECTOR_PUSH(&heap->young_attachments, fields[0]);
    }
}

void sweep_attachments(Heap *heap, bool all, Survivor *survivor, const void *context) {
    size_t count = all ? heap->attachments.count : heap->young_attachments.count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t number = all ? i : heap->young_attachments.items[i];
        Attachment *attachment = &heap->attachments.items[number];
        if (attachment->handle == NO_VALUE) {
            continue;
        }
        attachment->handle = survivor(context, attachment->handle);
        if (attachment->handle == NO_VALUE) {
            attachment->type->release(attachment->resource);
            VECTOR_PUSH(&heap->free_attachments, number);
        } else if (attachment->type == &weak_resource) {
            Value *target = &object_fields(heap->base, attachment->handle)[WEAK_TARGET];
            *target = survivor(context, *target);
        }
    }
    heap->young_attachments.count = 0;
}

static Value no_survivor(const void *context, Value value) {
    (void)context;
    (void)value;
    return NO_VALUE;
}

void release_all_attachments(Heap *heap) {
    sweep_attachments(heap, true, no_survivor, NULL);
    VECTOR_FREE(&heap->attachments);
    VECTOR_FREE(&heap->free_attachments);
    VECTOR_FREE(&heap->young_attachments);
}
