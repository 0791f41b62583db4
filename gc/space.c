#include "gc/space.h"

#include "gc/marks.h"
#include "lib/base/memory.h"
#include "lib/base/quota.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    DEFAULT_HEAP = 1024 * MIB,
    DEFAULT_STACK = 1024 * MIB,
    SMALLEST_HEAP = 256 * KIB,
    SMALLEST_STACK = 64 * KIB,
    LARGEST_MARGIN = 128 * MIB,
    REMEMBERED_SIZE = 256 * KIB,
    // What the rest of the process needs: resident, and mapped once the JIT has its tables.
    OTHER_RESIDENT = 24 * MIB,
    OTHER_DATA = 32 * MIB,
    // Not the page size, so that addresses are the same on every host.
    AREA_ALIGNMENT = 64 * KIB,
    HUGE_PAGE = 2 * MIB,
};

static const uint64_t largest_arena = (UINT64_C(1) << 32) - HUGE_PAGE;

static Area take(uint64_t *next, size_t size) {
    uint64_t start = *next;
    *next += round_up(size, AREA_ALIGNMENT);
    return (Area){(Address)start, (Address)*next};
}

static size_t clamp(size_t size, size_t least, size_t most) {
    return MAX(least, MIN(size, most));
}

// Returns the arena's size. Code areas scale with the limits, so that a small machine fits the
// memory of a real VAX.
static uint64_t lay_out(Space *space, size_t max_heap, size_t max_stack) {
    size_t nursery = clamp(max_heap / 4, SMALLEST_HEAP, LARGEST_NURSERY) + NURSERY_SLACK;
    space->margin = MIN(max_heap / 8, LARGEST_MARGIN);
    uint64_t next = REGISTERS_ADDRESS + AREA_ALIGNMENT;
    space->native = take(&next, clamp(max_heap / 16, (size_t)2 * MIB, (size_t)16 * MIB));
    space->fixed =
        take(&next, clamp(max_heap + max_stack, (size_t)16 * MIB, (size_t)1024 * MIB) / 4);
    space->remembered = take(&next, REMEMBERED_SIZE);
    space->stack = take(&next, max_stack + STACK_SLACK);
    next = round_up(next, HUGE_PAGE);
    // The old space may fill its margin, and then take in a whole nursery.
    space->old = take(&next, max_heap + space->margin + nursery + MIB);
    // So placed that a nursery of whole huge pages does not touch one more with its slack.
    next = round_up(next + NURSERY_SLACK, HUGE_PAGE) - NURSERY_SLACK;
    space->nursery = take(&next, nursery);
    space->max_heap = max_heap;
    return next;
}

// A word's mark may touch the line after its own.
static size_t table_size(uint64_t arena_size) {
    return (arena_size / LINE_SIZE + 1) * sizeof(Line);
}

static uint64_t limit_of(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

// Under `ulimit -v` or `ulimit -d`, leaves the rest of the process a share.
static uint64_t affordable_size(void) {
    uint64_t addresses = limit_of(RLIMIT_AS), data = limit_of(RLIMIT_DATA);
    uint64_t share = MIN(addresses, data) / 8 * 5;
    return MIN(share, data - MIN(OTHER_DATA, data / 2));
}

// A third of the quota for the heap and a fifth for the stack can both be full at once, and leave
// room for the heap's margin and marks, and for streams, buffers and the scratch space of integers.
static size_t default_limit(size_t usual, unsigned fraction) {
    uint64_t quota = memory_quota();
    return (size_t)MIN(usual, (quota - MIN(OTHER_RESIDENT, quota / 4 * 3)) / fraction);
}

// The address is only a hint, and any other place serves as well.
static void *reserve(void *address, size_t size) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    void *memory = mmap(address, size, PROT_READ | PROT_WRITE, flags, -1, 0);
    return memory != MAP_FAILED ? memory : NULL;
}

static bool map(Space *space) {
    size_t size = space->nursery.end - REGISTERS_ADDRESS;
    void *arena = reserve(registers_at(0), size);
    if (arena == NULL) {
        return false;
    }
    space->base = (Base)arena - REGISTERS_ADDRESS;
    space->lines = reserve(NULL, table_size(space->nursery.end));
    if (space->lines == NULL) {
        munmap(arena, size);
    }
    return space->lines != NULL;
}

// Acts on the whole pages between two pointers.
static void advise(const Space *space, const void *from, const void *to, int advice) {
    uintptr_t start = round_up((uintptr_t)from, space->page_size);
    uintptr_t end = (uintptr_t)to & ~(space->page_size - 1);
    if (start < end) {
        madvise((void *)start, end - start, advice);
    }
}

static void advise_area(const Space *space, Area area, int advice) {
    advise(space, pointer_at(space->base, area.start), pointer_at(space->base, area.end), advice);
}

// Huge pages make growth several times cheaper, but a small program should not pay for clearing
// one, so the parts of each area that are used first keep small pages.
static void choose_page_sizes(const Space *space) {
#ifdef MADV_HUGEPAGE
    advise_area(space, (Area){REGISTERS_ADDRESS, space->nursery.end}, MADV_NOHUGEPAGE);
    advise(space, space->lines, line_at(space->lines, space->nursery.end), MADV_NOHUGEPAGE);
    // One stands for a page of pointers to pages, so larger pages have huge ones of 32 MiB or more.
    if (space->page_size / sizeof(void *) * space->page_size > HUGE_PAGE) {
        return;
    }
    const Area areas[] = {
        {space->stack.start, space->stack.end - MIB},
        {space->old.start + 4 * MIB, space->old.end - 4 * MIB},
        {space->nursery.start + HUGE_PAGE, space->nursery.end},
    };
    for (size_t i = 0; i < COUNT_OF(areas); i++) {
        advise_area(space, areas[i], MADV_HUGEPAGE);
    }
    Address edge = (Address)MIN((size_t)16 * MIB, area_size(space->old));
    advise(space, line_at(space->lines, space->old.start + edge),
           line_at(space->lines, space->old.end - edge), MADV_HUGEPAGE);
#else
    (void)space;
#endif
}

static bool try_limits(Space *space, size_t max_heap, size_t max_stack, uint64_t affordable) {
    uint64_t size = lay_out(space, max_heap, max_stack);
    return size <= largest_arena && size + table_size(size) <= affordable && map(space);
}

static size_t lowered(size_t limit, size_t least) {
    return MAX(limit - limit / 32, least);
}

// How far a default gives way before the other limit does, if that is stated.
static size_t least_default(size_t stated) {
    return MIN(stated / 4, (size_t)256 * MIB);
}

bool space_reserve(Space *space, size_t max_heap, size_t max_stack) {
    size_t heap =
        clamp(max_heap ? max_heap : default_limit(DEFAULT_HEAP, 3), SMALLEST_HEAP, largest_arena);
    size_t stack = clamp(max_stack ? max_stack : default_limit(DEFAULT_STACK, 5), SMALLEST_STACK,
                         largest_arena);
    uint64_t affordable = affordable_size();
    while (!try_limits(space, heap, stack, affordable)) {
        if (max_stack == 0 && max_heap != 0 && stack > least_default(heap)) {
            stack = lowered(stack, SMALLEST_STACK);
        } else if (max_heap == 0 && max_stack != 0 &&
                   heap > MAX(least_default(stack), SMALLEST_HEAP)) {
            heap = lowered(heap, SMALLEST_HEAP);
        } else if (heap > SMALLEST_HEAP || stack > SMALLEST_STACK) {
            heap = lowered(heap, SMALLEST_HEAP);
            stack = lowered(stack, SMALLEST_STACK);
        } else {
            return false;
        }
    }
    space->page_size = (size_t)sysconf(_SC_PAGESIZE);
    choose_page_sizes(space);
    return true;
}

void space_release(Space *space) {
    munmap(registers_at(space->base), space->nursery.end - REGISTERS_ADDRESS);
    munmap(space->lines, table_size(space->nursery.end));
}

void space_discard(const Space *space, Area area) {
    advise_area(space, area, MADV_DONTNEED);
}

void space_discard_lines(const Space *space, Area area) {
    advise(space, line_at(space->lines, (Address)round_up(area.start, LINE_SIZE)),
           line_at(space->lines, area.end), MADV_DONTNEED);
}
