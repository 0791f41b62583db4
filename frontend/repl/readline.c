#include "frontend/repl/readline.h"

#include <dlfcn.h>

Readline readline_symbols;

bool load_readline(void) {
    char file[32];
    snprintf(file, sizeof file, "libreadline.so.%d", RL_VERSION_MAJOR);
    void *library = dlopen(file, RTLD_LAZY);
    bool is_whole = library != NULL;
#define FIND(name) \
    is_whole &= library != NULL && (readline_symbols.name = dlsym(library, #name)) != NULL;
    READLINE_SYMBOLS(FIND)
#undef FIND
    return is_whole;
}
