// The collector's mechanisms, on a heap with no machine.
#include "gc/heap.h"
#include "tests/unit/check.h"

#include <sys/mman.h>

enum { ROOT_COUNT = 1024, LARGE = LARGE_OBJECT / WORD_SIZE };

static Heap heap;
static Value roots[ROOT_COUNT];

// Each twice, as an owner may.
static void visit_twice(void *context, bool all, RootVisitor *visitor, void *visitor_context) {
    (void)context;
    (void)all;
    for (int i = 0; i < 2 * ROOT_COUNT; i++) {
        visitor(visitor_context, &roots[i % ROOT_COUNT]);
    }
}

static void check_consistent(void) {
    Text problem = {0};
    heap_check(&heap, &problem);
    CHECK_STRING(text_string(&problem), "");
    text_free(&problem);
}

static void run(void (*test)(void), size_t max_heap) {
    memset(roots, 0, sizeof roots);
    CHECK(heap_create(&heap, &(HeapOptions){.max_heap = max_heap, .max_stack = MIB},
                      (RootSource){NULL, visit_twice}));
    test();
    check_consistent();
    heap_destroy(&heap);
}

static Value *fields(Value object) {
    return object_fields(heap.base, object);
}

static Value *elements(Value array) {
    return array_elements(heap.base, array);
}

static Value new_object(Kind kind, uint32_t size) {
    Value object = object_at(heap_allocate(&heap, 1 + size));
    fields(object)[-1] = make_header(kind, size, 0);
    memset(fields(object), 0, size * sizeof(Value));
    return object;
}

static Value new_box(int number) {
    Value box = new_object(KIND_BLOCK, 1);
    fields(box)[0] = small_value(number);
    return box;
}

// NO_VALUE if the heap is full.
static Value new_array(size_t length, int number) {
    Value array = object_at(heap_allocate(&heap, words_for_length(KIND_ARRAY, length)));
    if (array != NO_VALUE) {
        fields(array)[-1] = make_header(KIND_ARRAY, 0, 0);
        fields(array)[LENGTH_FIELD] = small_value((int32_t)length);
        heap_fill(&heap, &fields(array)[ARRAY_ORIGIN], 1 + length, small_value(number));
    }
    return array;
}

// Adds a cell to a chain whose link comes before its item.
static void extend(Value *chain, int number) {
    roots[ROOT_COUNT - 1] = new_box(number);
    Value cell = new_object(KIND_BLOCK, 2);
    fields(cell)[0] = *chain;
    fields(cell)[1] = roots[ROOT_COUNT - 1];
    *chain = cell;
}

static void extend_to(Value *chain, int length) {
    for (int number = 1; number <= length; number++) {
        extend(chain, number);
    }
}

static bool counts_down(Value chain, int from) {
    for (; chain != VALUE_NIL && fields(fields(chain)[1])[0] == small_value(from); from--) {
        chain = fields(chain)[0];
    }
    return chain == VALUE_NIL && from == 0;
}

static void collect_young(void) {
    heap.registers->heap_limit = 0;
    CHECK(heap_make_room(&heap));
}

static void survivors_slide_down_in_order(void) {
    for (int i = 0; i < 3; i++) {
        extend_to(&roots[i], 30000);
        heap_collect_all(&heap);
    }
    Value first = roots[0], second = roots[1];
    roots[1] = VALUE_NIL;
    heap_collect_all(&heap);
    CHECK_EQUAL(roots[0], first);
    CHECK(roots[2] > first && roots[2] <= second);
    CHECK_EQUAL(old_used(&heap.old), 2 * 30000 * 5 * WORD_SIZE);
    CHECK(counts_down(roots[0], 30000) && counts_down(roots[2], 30000));
}

static void a_little_garbage_moves_only_the_young(void) {
    for (int i = 0; i < 2; i++) {
        roots[i] = new_array(10, 0);
        heap_collect_all(&heap);
    }
    Value array = roots[1];
    roots[0] = VALUE_NIL;
    new_box(6);
    Value box = new_box(7);
    heap_store(&heap, elements(array), box);
    heap_collect_all(&heap);
    CHECK_EQUAL(roots[1], array);
    CHECK(!heap_is_young(&heap, elements(array)[0]));
    CHECK_EQUAL(fields(elements(array)[0])[0], small_value(7));
    CHECK_EQUAL(heap.sizing.live, (words_for_length(KIND_ARRAY, 10) + 2) * WORD_SIZE);
}

// With more chains than the marker's queue holds, every cell leaves its item on the marker's stack.
static void marking_outlasts_its_stack(void) {
    enum { CHAINS = 600, LENGTH = MARK_STACK_SIZE / 16 };
    for (int number = 1; number <= LENGTH; number++) {
        for (int i = 0; i < CHAINS; i++) {
            extend(&roots[i], number);
        }
    }
    roots[CHAINS] = new_array(CHAINS, 0);
    for (int i = 0; i < CHAINS; i++) {
        heap_store(&heap, &elements(roots[CHAINS])[i], i % 10 != 0 ? roots[i] : VALUE_NIL);
        roots[i] = VALUE_NIL;
    }
    heap_collect_all(&heap);
    for (int i = 0; i < CHAINS; i++) {
        CHECK(counts_down(elements(roots[CHAINS])[i], i % 10 != 0 ? LENGTH : 0));
    }
    size_t words = words_for_length(KIND_ARRAY, CHAINS) + (size_t)CHAINS / 10 * 9 * LENGTH * 5;
    CHECK_EQUAL(heap.sizing.live, words * WORD_SIZE);
}

static void large_objects_stay_and_their_gaps_are_reused(void) {
    Value born[3];
    for (int i = 0; i < 3; i++) {
        born[i] = roots[i] = new_array(LARGE, i);
    }
    roots[1] = VALUE_NIL;
    heap_collect_all(&heap);
    CHECK(roots[0] == born[0] && roots[2] == born[2]);
    CHECK_EQUAL(heap.stats.copied_bytes, 0);
    CHECK_EQUAL(new_array(LARGE, 0), born[1]);
}

static void gaps_never_refuse_what_is_within_the_limit(void) {
    int count = (int)(heap.space.max_heap / LARGE_OBJECT) - 1;
    for (int i = 0; i < count; i++) {
        roots[i] = new_array(LARGE, i);
    }
    for (int i = 0; i < count - 2; i += 2) {
        heap_store(&heap, elements(roots[i]), roots[i + 2]);
        roots[i + 1] = VALUE_NIL;
    }
    roots[1] = new_array((size_t)(count / 2 - 1) * LARGE, 1);
    CHECK(roots[1] != NO_VALUE && heap.stats.copied_bytes > 0);
    CHECK_EQUAL(new_array((size_t)count / 4 * LARGE, 0), NO_VALUE);
    for (int i = 0; i < count - 2; i += 2) {
        CHECK_EQUAL(elements(roots[i])[0], roots[i + 2]);
        CHECK_EQUAL(elements(roots[i])[LARGE - 1], small_value(i));
    }
}

static void spilled_fields_survive_either_collection(void) {
    enum { LENGTH = 5 * LARGE };
    roots[0] = new_array(LENGTH, 0);
    for (int is_major = 0; is_major < 2; is_major++) {
        uint64_t spills = heap.stats.remembered_spills;
        new_box(-1);
        roots[1] = new_box(is_major);
        for (int i = 0; i < LENGTH; i++) {
            heap_store(&heap, &elements(roots[0])[i], roots[1]);
        }
        CHECK(heap.stats.remembered_spills > spills);
        check_consistent();
        (is_major ? heap_collect_all(&heap) : collect_young());
        int same = 0;
        for (int i = 0; i < LENGTH; i++) {
            same += elements(roots[0])[i] == roots[1];
        }
        CHECK_EQUAL(same, LENGTH);
    }
}

static size_t resident_bytes(Area area) {
    size_t pages = area_size(area) / heap.space.page_size, resident = 0;
    unsigned char *states = NEW_ARRAY(unsigned char, pages);
    CHECK_EQUAL(mincore(pointer_at(heap.base, area.start), area_size(area), states), 0);
    for (size_t i = 0; i < pages; i++) {
        resident += states[i] & 1;
    }
    free(states);
    return resident * heap.space.page_size;
}

static void memory_goes_back_when_data_dies(void) {
    extend_to(&roots[0], MIB);
    roots[1] = new_array((size_t)8 * MIB, 1);
    roots[2] = new_array(LARGE, 2);
    heap_collect_all(&heap);
    CHECK(resident_bytes(heap.space.old) > (size_t)52 * MIB);
    roots[0] = roots[1] = VALUE_NIL;
    heap_collect_all(&heap);
    CHECK(resident_bytes(heap.space.old) < (size_t)3 * MIB);
    CHECK_EQUAL(elements(roots[2])[LARGE - 1], small_value(2));
}

static void headroom_is_a_quarter_of_a_large_heap(void) {
    Sizing sizing = sizing_create(&heap.space);
    CHECK(sizing_trigger(&sizing) + sizing.nursery < (size_t)6 * MIB);
    for (size_t live = (size_t)200 * MIB; live < (size_t)800 * MIB; live *= 2) {
        sizing_after_major(&sizing, live, 0);
        CHECK_EQUAL(sizing_trigger(&sizing) + LARGEST_NURSERY, live + live / 4);
    }
}

static void count_release(void *count) {
    ++*(int *)count;
}

static void handles_are_followed_and_released_once(void) {
    static const ResourceType counted = {"counted", count_release};
    static int releases[3];
    extend_to(&roots[3], 30000);
    heap_collect_all(&heap);
    for (int i = 0; i < 3; i++) {
        roots[i] = new_object(KIND_HANDLE, 1);
        heap_attach(&heap, roots[i], &counted, &releases[i]);
    }
    roots[0] = VALUE_NIL;
    collect_young();
    CHECK(releases[0] == 1 && releases[1] == 0);
    roots[1] = roots[3] = VALUE_NIL;
    heap_collect_all(&heap);
    heap_collect_all(&heap);
    CHECK(releases[0] == 1 && releases[1] == 1 && releases[2] == 0);
    CHECK(heap_resource(&heap, roots[2]) == &releases[2]);
}

int main(void) {
    const size_t ample = (size_t)1024 * MIB;
    run(survivors_slide_down_in_order, ample);
    run(a_little_garbage_moves_only_the_young, ample);
    run(marking_outlasts_its_stack, ample);
    run(large_objects_stay_and_their_gaps_are_reused, ample);
    run(gaps_never_refuse_what_is_within_the_limit, (size_t)16 * MIB);
    run(spilled_fields_survive_either_collection, ample);
    run(memory_goes_back_when_data_dies, ample);
    run(headroom_is_a_quarter_of_a_large_heap, ample);
    run(handles_are_followed_and_released_once, ample);
    return check_status();
}
