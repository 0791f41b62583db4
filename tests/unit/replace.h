// With `ld --wrap=f`, calls of f from other files go to the function declared REPLACEMENT_OF(f).
#ifndef TESTS_UNIT_REPLACE_H
#define TESTS_UNIT_REPLACE_H

#define REPLACEMENT_OF(name) __asm__("__wrap_" #name)
#define ORIGINAL_OF(name) __asm__("__real_" #name)

#endif
