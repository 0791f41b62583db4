// The code cache: its memory, the table from VAX addresses to host code, and the links between
// translations.
#include "jit/host/host.h"

#include "jit/host/backend.h"
#include "lib/base/table.h"

#include <sys/mman.h>
#include <unistd.h>

// What depends on an entry's code. Made on first mention, which may be before it is translated.
typedef struct {
    Address redirected_to; // or zero
    VECTOR(Link) links;
    VECTOR(Address) redirected_from; // some may since have been redirected elsewhere
} Entry;

// Where the code of one VAX instruction starts, or where a translation ends.
typedef struct {
    Address address;
    uint32_t offset; // in the cache
} Position;

typedef struct {
    Position *positions;
    size_t count;
} Listing;

struct Host {
    Runtime runtime;
    Address code_start;
    size_t code_size;
    size_t page_size;
    uintptr_t *table; // one mapping holds the table and then the cache
    size_t table_size;
    uint8_t *cache;
    size_t cache_size;
    size_t runtime_size;
    size_t used;
    Arena arena;   // entries and listings
    Table entries; // by address
    VECTOR(Listing) listings;
    VECTOR(Link) stale_links;
};

static uintptr_t *code_slot(const Host *host, Address address) {
    if (address - host->code_start >= host->code_size) {
        panic("%08X is outside the range of VAX code", address);
    }
    return &host->table[address - host->code_start];
}

static Entry *entry_at(Host *host, Address address) {
    TableEntry *slot = table_insert(&host->entries, address);
    if (slot->pointer == NULL) {
        slot->pointer = ARENA_NEW(&host->arena, Entry);
    }
    return slot->pointer;
}

// Gives an entry new code, and so too every entry that is redirected to it.
static void move_entry(Host *host, Address address, uintptr_t code) {
    const Entry *entry = entry_at(host, address);
    *code_slot(host, address) = code;
    VECTOR_EACH(link, &entry->links) {
        VECTOR_PUSH(&host->stale_links, *link);
    }
    VECTOR_EACH(from, &entry->redirected_from) {
        if (entry_at(host, *from)->redirected_to == address) {
            move_entry(host, *from, code);
        }
    }
}

static bool protect(const Host *host, uintptr_t low, uintptr_t high, int protection) {
    low = MAX(low, (uintptr_t)host->cache) & ~(host->page_size - 1);
    high = MIN(high, (uintptr_t)host->cache + host->cache_size);
    return mprotect((void *)low, high - low, protection) == 0;
}

// Only what has changed is flushed: the pages between one link and another may be many.
static void flush_instructions(uintptr_t low, uintptr_t high) {
    __builtin___clear_cache((char *)low, (char *)high);
}

static void patch(Link link, uintptr_t destination) {
    if (link.kind == LINK_POINTER) {
        memcpy((void *)link.site, &destination, sizeof destination);
    } else if (link.kind == LINK_BRANCH) {
        backend_repoint(link.site, destination);
        flush_instructions(link.site - backend_jump_size, link.site);
    } else if (destination != link.site) {
        backend_put_jump(link.site, destination);
        flush_instructions(link.site, link.site + backend_jump_size);
    }
}

// Appends code and mends the stale links. One span of pages covers them all, so this takes two
// system calls, and no page is ever writable and executable at once.
static HostResult write_cache(Host *host, const Text *code) {
    uintptr_t free_space = (uintptr_t)host->cache + host->used;
    uintptr_t low = code->length > 0 ? free_space : UINTPTR_MAX;
    uintptr_t high = code->length > 0 ? free_space + code->length : 0;
    VECTOR_EACH(link, &host->stale_links) {
        low = MIN(low, link->site - LINK_REACH);
        high = MAX(high, link->site + LINK_REACH);
    }
    if (low > high) {
        return HOST_OK;
    }
    if (!protect(host, low, high, PROT_READ | PROT_WRITE)) {
        return HOST_NO_EXECUTABLE_MEMORY;
    }
    memcpy((void *)free_space, text_string(code), code->length);
    host->used += code->length;
    VECTOR_EACH(link, &host->stale_links) {
        uintptr_t destination = *code_slot(host, link->entry);
        patch(*link, destination != 0 ? destination : host->runtime.untranslated);
    }
    host->stale_links.count = 0;
    flush_instructions(free_space, free_space + code->length);
    return protect(host, low, high, PROT_READ | PROT_EXEC) ? HOST_OK : HOST_NO_EXECUTABLE_MEMORY;
}

Host *host_create(Base base, Address code_start, size_t code_size, size_t cache_size) {
    size_t page_size = (size_t)sysconf(_SC_PAGESIZE);
    size_t table_size = round_up(code_size * sizeof(uintptr_t), page_size);
    // Within the cache, any branch reaches anywhere.
    cache_size = round_up(MIN(MAX(cache_size, page_size), backend_reach), page_size);
    uint8_t *memory = mmap(NULL, table_size + cache_size, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) {
        return NULL;
    }
    Host *host = NEW(Host);
    *host = (Host){
        .runtime = {.base = base, .table = (uintptr_t)memory - code_start * sizeof(uintptr_t)},
        .code_start = code_start,
        .code_size = code_size,
        .page_size = page_size,
        .table = (uintptr_t *)memory,
        .table_size = table_size,
        .cache = memory + table_size,
        .cache_size = cache_size,
    };
    Text code = {0};
    backend_make_runtime(&host->runtime, (uintptr_t)host->cache, &code);
    host->runtime_size = code.length;
    HostResult result = write_cache(host, &code);
    text_free(&code);
    if (result != HOST_OK) {
        host_destroy(host);
        return NULL;
    }
    return host;
}

static void forget_translations(Host *host) {
    arena_free(&host->arena);
    table_free(&host->entries);
    host->entries = (Table){0};
    VECTOR_FREE(&host->listings);
    VECTOR_FREE(&host->stale_links);
    host->used = host->runtime_size;
}

void host_destroy(Host *host) {
    if (host != NULL) {
        forget_translations(host);
        munmap(host->table, host->table_size + host->cache_size);
        free(host);
    }
}

void host_reset(Host *host) {
    forget_translations(host);
    if (madvise(host->table, host->table_size, MADV_DONTNEED) != 0) {
        memset(host->table, 0, host->table_size);
    }
}

static void add_listing(Host *host, const VaxFlow *flow, const Translation *translation) {
    size_t count = flow->steps.count + 1;
    Position *positions = ARENA_ARRAY(&host->arena, Position, count);
    for (size_t i = 0; i < count; i++) {
        positions[i].address = i < flow->steps.count ? flow->steps.items[i].address : flow->end;
        positions[i].offset = (uint32_t)host->used + translation->offsets[i];
    }
    VECTOR_PUSH(&host->listings, (Listing){positions, count});
}

static void add_entries(Host *host, const VaxFlow *flow, const Translation *translation) {
    add_listing(host, flow, translation);
    for (size_t i = 0; i < flow->steps.count; i++) {
        const VaxStep *step = &flow->steps.items[i];
        uintptr_t code = (uintptr_t)host->cache + host->used + translation->offsets[i];
        if (step->is_entry) {
            entry_at(host, step->address)->redirected_to = 0;
            move_entry(host, step->address, code);
        } else if (step->is_landing) {
            *code_slot(host, step->address) = code;
        }
    }
    VECTOR_EACH(link, &translation->links) {
        Entry *entry = entry_at(host, link->entry);
        VECTOR_PUSH_IN(&host->arena, &entry->links, *link);
        VECTOR_PUSH(&host->stale_links, *link);
    }
}

static void note_redirection(Host *host, Address from, Address to) {
    for (Address next = to; next != 0; next = entry_at(host, next)->redirected_to) {
        if (next == from) {
            panic("redirecting %08X to %08X makes a cycle", from, to);
        }
    }
    entry_at(host, from)->redirected_to = to;
    Entry *destination = entry_at(host, to);
    VECTOR_PUSH_IN(&host->arena, &destination->redirected_from, from);
    move_entry(host, from, *code_slot(host, to));
}

HostResult host_replace(Host *host, Address replaced, Address address, size_t length,
                        const Address *entries, size_t entry_count) {
    VaxFlow flow;
    flow_analyse(&flow, host->runtime.base, address, length, entries, entry_count);
    Translation translation = {0};
    backend_translate(&host->runtime, &flow, (uintptr_t)host->cache + host->used, &translation);
    HostResult result = HOST_CACHE_FULL;
    if (translation.code.length <= host->cache_size - host->used) {
        add_entries(host, &flow, &translation);
        if (replaced != 0) {
            note_redirection(host, replaced, address);
        }
        result = write_cache(host, &translation.code);
    }
    text_free(&translation.code);
    free(translation.offsets);
    VECTOR_FREE(&translation.links);
    flow_free(&flow);
    return result;
}

HostResult host_redirect(Host *host, Address from, Address to) {
    note_redirection(host, from, to);
    return write_cache(host, &(Text){0});
}

// Where the code of the first instruction at or after an address starts.
static uint32_t offset_from(const Listing *listing, Address address) {
    size_t low = 0;
    size_t high = listing->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (listing->positions[middle].address < address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return listing->positions[low].offset;
}

HostCode host_code(const Host *host, Address address, size_t length) {
    for (size_t i = host->listings.count; i-- > 0;) {
        const Listing *listing = &host->listings.items[i];
        if (address >= listing->positions[0].address &&
            address < listing->positions[listing->count - 1].address) {
            uint32_t start = offset_from(listing, address);
            uint32_t end = offset_from(listing, address + (Address)length);
            return (HostCode){host->cache + start, end - start};
        }
    }
    return (HostCode){0};
}
