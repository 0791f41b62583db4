#include "gc/sizing.h"

#include "lib/base/memory.h"

enum {
    // The nursery starts small so that a short program touches few pages, settles at a size that
    // stays in the cache, and grows further only while much of it survives.
    FIRST_NURSERY = 256 * KIB,
    USUAL_NURSERY = 512 * KIB,
    LEAST_HEADROOM = 6 * MIB,
    AMPLE_HEADROOM = 48 * MIB,
    KEPT_RESIDENT = 24 * MIB, // once it has been needed
};

// Headroom in proportion to what is alive makes the cost of collecting linear. The proportion is
// generous while memory is too little to matter, and a quarter from then on.
static size_t headroom_for(size_t traced) {
    return MAX(MAX(LEAST_HEADROOM, MIN(2 * traced, AMPLE_HEADROOM)), traced / 4);
}

static size_t largest_nursery(const Sizing *sizing) {
    return MIN(sizing->headroom / 3 * 2, LARGEST_NURSERY);
}

Sizing sizing_create(const Space *space) {
    return (Sizing){
        .headroom = headroom_for(0),
        .nursery = FIRST_NURSERY,
        .ceiling = space->max_heap + space->margin,
    };
}

void sizing_after_minor(Sizing *sizing, size_t filled, size_t survived) {
    size_t size = sizing->nursery;
    if (size < USUAL_NURSERY || survived > filled / 32) {
        size *= 2;
    } else if (size > USUAL_NURSERY && survived < filled / 1024) {
        size -= size / 8;
    }
    sizing->nursery = MIN(size, largest_nursery(sizing));
    sizing->survivors = survived;
}

void sizing_after_major(Sizing *sizing, size_t live, size_t roots) {
    sizing->live = live;
    sizing->survivors = 0;
    sizing->headroom = headroom_for(live + roots);
    sizing->nursery = MIN(sizing->nursery, largest_nursery(sizing));
}

size_t sizing_trigger(const Sizing *sizing) {
    return MIN(sizing->live + sizing->headroom - largest_nursery(sizing), sizing->ceiling);
}

size_t sizing_allowance(const Sizing *sizing) {
    size_t size = MAX(sizing_trigger(sizing), MIN(sizing->most_used, KEPT_RESIDENT));
    return size + size / 64;
}
