// Our own code runs in the "C" locale, whatever a library asks of setlocale, so that numbers and
// letters are read and written alike everywhere. Readline and the C functions that a program calls
// run in the process's locale: `uselocale(LC_GLOBAL_LOCALE)` enters that.
#ifndef LIB_BASE_LOCALES_H
#define LIB_BASE_LOCALES_H

#include <locale.h>

// Returns the locale that it replaces.
static inline locale_t use_plain_locale(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0)); // a constant, not an allocation
}

#endif
