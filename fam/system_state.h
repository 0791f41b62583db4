// The inside of a System, for the primitives.
#ifndef FAM_SYSTEM_STATE_H
#define FAM_SYSTEM_STATE_H

#include "fam/prims/stream.h"
#include "fam/system.h"
#include "lib/base/locales.h"

#include <sys/resource.h>

struct System {
    Streams streams;
    Value terminal, errors;          // the standard streams' handles; unit until first used
    Value exit_action, input_action; // closures, or unit
    bool has_failed_at_exit;
    const char *program;
    char *const *arguments;
    int argument_count;
    void (*exit_hook)(void *context);
    void *exit_context;
    UseHook use_hook;        // zeroed where there is no compiler
    ModuleRegistry *modules; // NULL until first used
    volatile sig_atomic_t has_had_signal;
    bool is_interrupted;             // Ctrl-C has stopped the program, which has not carried on
    struct rlimit other_stack_limit; // see system_swap_stack_limit
    Text foreign_problem;
    // What the C functions that the program calls have left, for the next one to find.
    int foreign_errno;
    locale_t foreign_locale;
    Text failure_words;
};

#endif
