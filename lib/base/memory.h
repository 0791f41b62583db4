// Allocation from the C heap. Running out of it ends the process with a message, except within
// `attempt`; a container that fails to grow is left as it was. An ML program's own data lives in
// the collected heap, where running out is an exception instead.
#ifndef LIB_BASE_MEMORY_H
#define LIB_BASE_MEMORY_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define INLINE static inline __attribute__((always_inline))
#define PRINTF_LIKE(format, first) __attribute__((__format__(printf, format, first)))

#define NEW(Type) ((Type *)allocate(sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)allocate(sizeof(Type) * (size_t)(count)))

// Zeroed memory, never NULL. Release it with free().
void *allocate(size_t size) __attribute__((returns_nonnull));
void *reallocate(void *memory, size_t size) __attribute__((returns_nonnull));

// Runs a job whose need for memory is up to the user. If memory runs out, the job is dropped where
// it stands and the result is false; so it should keep what it allocates in `context`.
bool attempt(void (*job)(void *context), void *context);
// For a job that already ends by longjmp: running out goes there too, with JUMP_OUT_OF_MEMORY.
// Returns the place that it replaces, which may be NULL and must be put back.
enum { JUMP_OUT_OF_MEMORY = 2 };
jmp_buf *catch_out_of_memory(jmp_buf *place);
// Acts as an allocation does when it fails.
_Noreturn void out_of_memory(void);

// A copy with a NUL after its last byte.
char *copy_bytes(const void *bytes, size_t length);
char *copy_string(const char *string);

// Reports a broken invariant of this program, never a mistake of its user.
_Noreturn void panic(const char *format, ...) PRINTF_LIKE(1, 2);

static inline size_t round_up(size_t size, size_t power_of_two) {
    return (size + power_of_two - 1) & ~(power_of_two - 1);
}

#endif
