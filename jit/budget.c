// Counts cannot tell whether code will go on being hot, and compiling a small loop costs as much as
// interpreting it 20,000 times. So by default the JIT lives on a budget: a small share of the
// process's time, and a share of what compiled code has already saved. A program is then never much
// slower for it, and one that gains soon affords everything.
#include "jit/state.h"

#include "lib/base/clock.h"

static const double share_of_all_time = 0.04;
static const double share_of_native_time = 1;
static const double seconds_per_probe = 10e-9;
static const double reading_interval = 0.0005; // of the process's time, which is slow to read
// With this much in hand, compiled code is not timed.
static const double ample_seconds = 0.005;

static double balance(Jit *jit) {
    double seconds = share_of_all_time * jit->process_seconds +
                     share_of_native_time * jit->stats.native_seconds - jit->stats.compile_seconds -
                     seconds_per_probe * (double)jit->recorder.probe_hits;
    jit->times_native_code =
        jit->options.keeps_time || (jit->is_budgeted && seconds < ample_seconds);
    return seconds;
}

void note_native_time(Jit *jit, double seconds) {
    jit->stats.native_seconds += seconds;
    balance(jit);
}

bool can_afford(Jit *jit) {
    if (!jit->is_budgeted) {
        return true;
    }
    double now = clock_seconds();
    if (now > jit->next_reading) {
        jit->process_seconds = cpu_seconds();
        jit->next_reading = now + reading_interval;
    }
    // The first region is free, so that a lone hot loop never waits.
    return balance(jit) >= 0 || jit->stats.regions == 0;
}
