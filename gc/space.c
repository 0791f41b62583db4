#include "gc/space.h"

#include "lib/base/memory.h"
#include "lib/base/quota.h"

#include <sys/mman.h>
#include <sys/resource.h>

enum {
    DEFAULT_HEAP = 1024 * MIB,
    DEFAULT_STACK = 1024 * MIB,
    SMALLEST_HEAP = 256 * KIB,
    SMALLEST_STACK = 64 * KIB,
    LARGEST_NURSERY = 128 * MIB,
    REMEMBERED_SIZE = 256 * KIB,
    // What the rest of the process needs: resident, and mapped once the JIT has its tables.
    OTHER_RESIDENT = 24 * MIB,
    OTHER_DATA = 32 * MIB,
    // A multiple of every host's page size.
    PAGE = 64 * KIB,
    HUGE_PAGE = 2 * MIB,
};

static const uint64_t largest_arena = (UINT64_C(1) << 32) - HUGE_PAGE;

static Area take(uint64_t *next, size_t size) {
    uint64_t start = *next;
    *next += round_up(size, PAGE);
    return (Area){(Address)start, (Address)*next};
}

static size_t clamp(size_t size, size_t least, size_t most) {
    return MAX(least, MIN(size, most));
}

// Returns the arena's size. Code areas scale with the limits, so that a small machine fits the
// memory of a real VAX.
static uint64_t lay_out(Space *space, size_t max_heap, size_t max_stack) {
    size_t nursery = clamp(max_heap / 4, SMALLEST_HEAP, LARGEST_NURSERY) + NURSERY_SLACK;
    // An old space may fill to an eighth over the limit, and then take in a whole nursery.
    size_t old = max_heap + max_heap / 8 + nursery + MIB;
    uint64_t next = REGISTERS_ADDRESS + PAGE;
    space->native = take(&next, clamp(max_heap / 16, (size_t)2 * MIB, (size_t)16 * MIB));
    space->fixed =
        take(&next, clamp(max_heap + max_stack, (size_t)16 * MIB, (size_t)1024 * MIB) / 4);
    space->remembered = take(&next, REMEMBERED_SIZE);
    space->stack = take(&next, max_stack + STACK_SLACK);
    space->old[0] = take(&next, old);
    space->old[1] = take(&next, old);
    next = round_up(next, HUGE_PAGE);
    space->nursery = take(&next, nursery);
    space->max_heap = max_heap;
    return next;
}

static uint64_t limit_of(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

// Under `ulimit -v` or `ulimit -d`, leaves the rest of the process a share.
static uint64_t affordable_size(void) {
    uint64_t addresses = limit_of(RLIMIT_AS), data = limit_of(RLIMIT_DATA);
    uint64_t share = MIN(addresses, data) / 8 * 5;
    return MIN(MIN(largest_arena, share), data - MIN(OTHER_DATA, data / 2));
}

// A collection has the heap twice over, each an eighth beyond its limit. So a third of the quota
// for the heap and a fifth for the stack can both be full at once.
static size_t default_limit(size_t usual, unsigned fraction) {
    uint64_t quota = memory_quota();
    return (size_t)MIN(usual, (quota - MIN(OTHER_RESIDENT, quota / 4 * 3)) / fraction);
}

static bool map(Space *space) {
    size_t size = space->nursery.end - REGISTERS_ADDRESS;
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    // The address is only a hint, and any other place serves as well.
    void *memory = mmap(registers_at(0), size, PROT_READ | PROT_WRITE, flags, -1, 0);
    space->base = (Base)memory - REGISTERS_ADDRESS;
    return memory != MAP_FAILED;
}

// Huge pages make growth several times cheaper, but a small program should not pay for clearing
// one, so the part of each area that is used first keeps small pages.
static void prefer_huge_pages(const Space *space) {
#ifdef MADV_HUGEPAGE
    const Area areas[] = {
        {space->stack.start, space->stack.end - MIB},
        {space->old[0].start + MIB, space->old[0].end},
        {space->old[1].start + MIB, space->old[1].end},
        {space->nursery.start + MIB / 2, space->nursery.end},
    };
    for (size_t i = 0; i < COUNT_OF(areas); i++) {
        madvise(pointer_at(space->base, areas[i].start), area_size(areas[i]), MADV_HUGEPAGE);
    }
#else
    (void)space;
#endif
}

bool space_reserve(Space *space, size_t max_heap, size_t max_stack) {
    size_t heap =
        clamp(max_heap ? max_heap : default_limit(DEFAULT_HEAP, 3), SMALLEST_HEAP, largest_arena);
    size_t stack = clamp(max_stack ? max_stack : default_limit(DEFAULT_STACK, 5), SMALLEST_STACK,
                         largest_arena);
    uint64_t affordable = affordable_size();
    while (lay_out(space, heap, stack) > affordable || !map(space)) {
        // A default gives way, to a quarter of the other limit, before a stated limit does.
        if (max_stack == 0 && max_heap != 0 && stack > heap / 4) {
            stack -= stack / 8;
        } else if (max_heap == 0 && max_stack != 0 && heap > stack / 4) {
            heap -= heap / 8;
        } else if (heap > SMALLEST_HEAP || stack > SMALLEST_STACK) {
            heap = MAX(heap - heap / 8, SMALLEST_HEAP);
            stack = MAX(stack - stack / 8, SMALLEST_STACK);
        } else {
            return false;
        }
    }
    prefer_huge_pages(space);
    return true;
}

void space_release(Space *space) {
    munmap(registers_at(space->base), space->nursery.end - REGISTERS_ADDRESS);
}

void space_discard(const Space *space, Area area) {
    size_t start = round_up(area.start, PAGE);
    size_t end = area.end & ~(size_t)(PAGE - 1);
    if (start < end) {
        madvise(pointer_at(space->base, (Address)start), end - start, MADV_DONTNEED);
    }
}
