#include "fam/interpreter/interpreter.h"

#include "fam/hooks.h"
#include "fam/interpreter/common.h"
#include "fam/interpreter/fast.h"
#include "fam/interpreter/superinstructions.h"
#include "fam/profiler.h"

// clang-format off
typedef enum {
#define X2(a, b) FUSED_##a##_##b,
#define X3(a, b, c) FUSED_##a##_##b##_##c,
#define X4(a, b, c, d) FUSED_##a##_##b##_##c##_##d,
    SUPERINSTRUCTIONS(X2, X3, X4)
#undef X2
#undef X3
#undef X4
    FUSED_COUNT
} Fused;

// A number for each run of steps.
#define RUN_KEY(run, kind) ((run) << 8 | ((kind) + 1))

static Fused find_fused(uint32_t key) {
#define KEY2(a, b) RUN_KEY(RUN_KEY(0, STEP_##a), STEP_##b)
#define X2(a, b) case KEY2(a, b): return FUSED_##a##_##b;
#define X3(a, b, c) case RUN_KEY(KEY2(a, b), STEP_##c): return FUSED_##a##_##b##_##c;
#define X4(a, b, c, d) \
    case RUN_KEY(RUN_KEY(KEY2(a, b), STEP_##c), STEP_##d): return FUSED_##a##_##b##_##c##_##d;
    switch (key) {
    SUPERINSTRUCTIONS(X2, X3, X4)
    default: return FUSED_COUNT;
    }
#undef X2
#undef X3
#undef X4
}
// clang-format on

typedef struct {
    const void *plain[STEP_KIND_COUNT];
    const void *fused[FUSED_COUNT];
    const void *probe, *sample;
} Handlers;

// Runs one step, and leaves the handler unless the next step follows.
#define RUN(name)                 \
    switch (run_##name(&core)) {  \
    case GO_NEXT:                 \
        core.step++;              \
        break;                    \
    case GO_JUMP:                 \
        goto *core.step->handler; \
    case GO_GENERAL:              \
        goto general;             \
    case GO_ENTER:                \
        goto enter;               \
    case GO_PRIMITIVE:            \
        goto primitive;           \
    case GO_HALT:                 \
        goto halt;                \
    }

// Leaves the loop for C code that may allocate, and goes on where that says.
#define CONTINUE_AT(expression)                          \
    registers_at(core.base)->heap_next = core.heap_next; \
    cursor = (expression);                               \
    goto resume

// The addresses of labels are known only inside their function, so this one also hands out its
// table, when it is called with somewhere to put it.
static Value dispatch(Machine *machine, Cursor cursor, const Handlers **table) {
    // clang-format off
#define X1(a, ...) &&a,
#define X2(a, b) &&a##_##b,
#define X3(a, b, c) &&a##_##b##_##c,
#define X4(a, b, c, d) &&a##_##b##_##c##_##d,
    static const Handlers handlers = {
        {FAM_STEPS(X1)}, {SUPERINSTRUCTIONS(X2, X3, X4)}, &&probe, &&sample};
#undef X1
#undef X2
#undef X3
#undef X4
    if (table != NULL) {
        *table = &handlers;
        return NO_VALUE;
    }
    Core core = {.base = machine->base, .machine = machine};

resume:
    core.step = cursor.step;
    core.frame = cursor.frame;
    core.heap_next = registers_at(core.base)->heap_next;
    goto *core.step->handler;

#define NEXT goto *core.step->handler;
#define X1(a, ...) a: RUN(a) NEXT
#define X2(a, b) a##_##b: RUN(a) RUN(b) NEXT
#define X3(a, b, c) a##_##b##_##c: RUN(a) RUN(b) RUN(c) NEXT
#define X4(a, b, c, d) a##_##b##_##c##_##d: RUN(a) RUN(b) RUN(c) RUN(d) NEXT
    FAM_STEPS(X1)
    SUPERINSTRUCTIONS(X2, X3, X4)
    // clang-format on

general:
    registers_at(core.base)->heap_next = core.heap_next;
    cursor.step = run_common_case(core.base, core.step, core.frame);
    if (cursor.step != NULL) {
        core.step = cursor.step;
        core.heap_next = registers_at(core.base)->heap_next;
        goto *core.step->handler;
    }
    CONTINUE_AT(run_general_case(machine, (Cursor){core.step, core.frame}));
enter:
    CONTINUE_AT(enter_slowly(machine, core.callee, core.frame));
primitive:
    CONTINUE_AT(run_primitive(machine, (Cursor){core.step, core.frame}));
probe:
    machine->jit->probe(machine->jit, (Cursor){core.step, core.frame});
    goto *handlers.plain[core.step->kind];
sample:
    offer_sample(machine, core.step, core.frame);
    goto *handlers.plain[core.step->kind];
halt:
    registers_at(core.base)->heap_next = core.heap_next;
    return core.frame[core.step->a];
}

Value interpret(Machine *machine, Cursor cursor) {
    return dispatch(machine, cursor, NULL);
}

static const Handlers *get_handlers(void) {
    const Handlers *handlers = NULL;
    dispatch(NULL, (Cursor){0}, &handlers);
    return handlers;
}

// Whatever a superinstruction starts with is one too, so the longest is found by extending.
void thread_steps(Step *steps, size_t count, bool fuse) {
    const Handlers *handlers = get_handlers();
    for (size_t i = 0; i < count; i++) {
        steps[i].handler = handlers->plain[steps[i].kind];
        uint32_t key = RUN_KEY(0, (uint32_t)steps[i].kind);
        for (size_t next = i + 1; fuse && next < MIN(count, i + MAX_FUSED_STEPS); next++) {
            key = RUN_KEY(key, (uint32_t)steps[next].kind);
            Fused fused = find_fused(key);
            if (fused == FUSED_COUNT) {
                break;
            }
            steps[i].handler = handlers->fused[fused];
        }
    }
}

void plant_probe(Step *step) {
    step->handler = get_handlers()->probe;
}

void plant_samplers(Step *steps, size_t count) {
    for (size_t i = 0; i < count; i++) {
        steps[i].handler = get_handlers()->sample;
    }
}
