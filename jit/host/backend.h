// What the code cache asks of a host's own folder, such as x86/. The host translates with the help
// of walk.h and layout.h, each of which ends with what it asks in turn.
#ifndef JIT_HOST_BACKEND_H
#define JIT_HOST_BACKEND_H

#include "jit/host/flow.h"
#include "lib/base/text.h"

// No data lies below this VAX address.
enum { LOWEST_DATA = 1 << 16 };

// The routines and data that every translation shares.
typedef struct {
    uintptr_t enter;        // first, where host_run() finds it
    uintptr_t stop;         // saves the CPU and leaves host_run()
    uintptr_t untranslated; // traps; stands for code that is yet to come
    uintptr_t table;        // plus eight times a landing's VAX address: where its code is kept
    Base base;
    bool uses_reals; // until then, a stop need not save them
} Runtime;

typedef enum {
    LINK_BRANCH,  // a jump or call that ends at the site
    LINK_POINTER, // a code address stored at the site
    LINK_FALL_IN, // the entry's own code, which the code before it runs into
} LinkKind;

// The most bytes that patching a link changes on either side of its site.
enum { LINK_REACH = 8 };

// A place in host code that must lead to an entry's current code.
typedef struct {
    LinkKind kind;
    Address entry;
    uintptr_t site;
} Link;

typedef struct {
    Text code;
    uint32_t *offsets; // in the code: of each step, and then of its end
    VECTOR(Link) links;
} Translation;

// Both make code that is to be copied to `origin`.
void backend_make_runtime(Runtime *runtime, uintptr_t origin, Text *code);
void backend_translate(Runtime *runtime, const VaxFlow *flow, uintptr_t origin,
                       Translation *result);

// Changes where the jump or call that ends at this address goes.
void backend_repoint(uintptr_t end, uintptr_t destination);
// Overwrites backend_jump_size bytes.
void backend_put_jump(uintptr_t site, uintptr_t destination);

extern const size_t backend_jump_size;
extern const size_t backend_reach; // of a jump or call, either way

#endif
