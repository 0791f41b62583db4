// The monitor's reports.
#include "frontend/session/monitor.h"

#include "frontend/session/answers.h"
#include "frontend/session/output.h"
#include "lib/base/clock.h"

enum { MILLISECONDS = 1000, MAX_WATCHED_WORDS = 8 };

// ---- The heap

// The heap may be in the middle of anything, so this only writes.
static void report_heap_event(void *context, HeapEvent event, size_t before, size_t after) {
    static const char *const subjects[] = {[HEAP_MINOR] = "minor",
                                           [HEAP_MAJOR] = "major",
                                           [HEAP_NURSERY] = "nursery",
                                           [HEAP_OLD] = "old space",
                                           [HEAP_IDLE_OLD] = "idle old space",
                                           [HEAP_STACK] = "stack"};
    const Session *session = context;
    bool is_collection = event == HEAP_MINOR || event == HEAP_MAJOR;
    if (is_collection
            ? !(session->monitor.watch & (event == HEAP_MINOR ? WATCH_MINOR : WATCH_MAJOR))
            : !(session->options.dumps & DUMP_MEMORY)) {
        return;
    }
    start_fresh_line(session);
    fflush(stdout);
    if (is_collection) {
        fprintf(stderr, "watch: %s collection keeps %zu of %zu bytes\n", subjects[event], after,
                before);
    } else {
        fprintf(stderr, "memory: %s %s from %zu to %zu KiB\n", subjects[event],
                after > before ? "grows" : "shrinks", before / KIB, after / KIB);
    }
}

// Starts or stops listening to the heap, as the flags now ask.
static void monitor_heap(Session *session) {
    bool listens = session->monitor.watch != 0 || (session->options.dumps & DUMP_MEMORY);
    session->machine->heap.observer = (HeapObserver){listens ? report_heap_event : NULL, session};
}

static void check_heap(Session *session, Text *report) {
    Text problem = {0};
    bool is_sound = heap_check(&session->machine->heap, &problem);
    text_format(report, "heap: %s%s\n",
                is_sound ? "consistent" : "damaged: ", text_string(&problem));
    text_free(&problem);
}

static void list_words(Text *report, Base base, Value value) {
    text_format(report, "%08X", value);
    if (!is_small(value)) {
        const Value *words = word_at(base, object_address(value));
        size_t count = object_words(words);
        text_append(report, " ->");
        for (size_t i = 0; i < MIN(count, MAX_WATCHED_WORDS); i++) {
            text_format(report, " %08X", words[i]);
        }
        text_append(report, count > MAX_WATCHED_WORDS ? " ..." : "");
    }
    text_append(report, "\n");
}

static void watch_values(Session *session, Text *report, size_t mark) {
    const Machine *machine = session->machine;
    Bindings bindings = scope_since(&session->checker.scope, mark, &session->arena);
    VECTOR_EACH(binding, &bindings) {
        if (binding_has_variable(binding) && !symbol_is_hidden(binding->name)) {
            text_format(report, "watch: %s is ", binding->name->text);
            list_words(report, machine->base,
                       machine_global(machine, (uint32_t)binding->variable->global));
        }
    }
}

// ---- Timing

void monitor_lap(Session *session, Stage stage) {
    Monitor *monitor = &session->monitor;
    if (session->options.dumps & DUMP_TIMING) {
        double now = clock_seconds() - session->options.console->waited_seconds;
        double jit_now = session->options.vax->compile_seconds(session->machine);
        monitor->seconds[STAGE_ASSEMBLE] = jit_now - monitor->jit_lap;
        monitor->seconds[stage] = now - monitor->lap - monitor->seconds[STAGE_ASSEMBLE];
        monitor->lap = now;
        monitor->jit_lap = jit_now;
    }
}

static void list_times(const Monitor *monitor, Text *report) {
    static const char *const names[] = {[STAGE_PARSE] = "Pars",
                                        [STAGE_ANALYSE] = "Anal",
                                        [STAGE_COMPILE] = "Comp",
                                        [STAGE_ASSEMBLE] = "Assm"};
    double total = 0;
    for (Stage stage = STAGE_PARSE; stage <= STAGE_ASSEMBLE; stage++) {
        text_format(report, "%s %.3f  ", names[stage], monitor->seconds[stage] * MILLISECONDS);
        total += monitor->seconds[stage];
    }
    text_format(report, "Total %.3f  Run %.3f ms\n", total * MILLISECONDS,
                monitor->seconds[STAGE_RUN] * MILLISECONDS);
}

// ---- The command

bool asks_for_monitor(const Session *session, const Phrase *phrase) {
    const Expression *expression = phrase->expression;
    return phrase->kind == PHRASE_EXPRESSION && expression->kind == EXPRESSION_NAME &&
           strcmp(expression->name->text, MONITOR_COMMAND) == 0 &&
           scope_find(&session->checker.scope, expression->name, SPACE_VALUE) == NULL;
}

void run_monitor(Session *session) {
    if (session->options.console != NULL) {
        session->options.console->run_menu(session);
    }
    monitor_heap(session);
    end_answer(session);
}

// ---- Each phrase

bool monitor_before_run(Session *session, const Unit *unit) {
    unsigned dumps = session->options.dumps;
    monitor_lap(session, STAGE_COMPILE);
    if (dumps & (DUMP_ASSEMBLER | DUMP_OBJECT)) {
        Text listing = {0};
        session->options.vax->list(session->machine, unit, dumps & DUMP_ASSEMBLER ? &listing : NULL,
                                   dumps & DUMP_OBJECT ? &listing : NULL);
        session_dump(session, &listing);
    }
    bool proceeds = !session->monitor.stops || session->options.console->confirm_execution(session);
    monitor_lap(session, STAGE_OTHER);
    return proceeds;
}

void monitor_after_run(Session *session, size_t mark) {
    unsigned dumps = session->options.dumps;
    monitor_lap(session, STAGE_RUN);
    Text report = {0};
    if (dumps & DUMP_ENVIRONMENT) {
        list_environment(session, &report);
    }
    if (session->monitor.watch & WATCH_VALUES) {
        watch_values(session, &report, mark);
    }
    if (dumps & DUMP_HEAP_CHECK) {
        check_heap(session, &report);
    }
    if (dumps & DUMP_TIMING) {
        list_times(&session->monitor, &report);
    }
    session_dump(session, &report);
}
