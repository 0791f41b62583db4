// Assertions for unit tests. A failed check prints its place and carries on, so that one run shows
// every failure; main ends with `return check_status();`.
#ifndef TESTS_UNIT_CHECK_H
#define TESTS_UNIT_CHECK_H

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#define CHECK(condition) check_true(__FILE__, __LINE__, #condition, (condition))
#define CHECK_EQUAL(actual, expected) \
    check_equal(__FILE__, __LINE__, #actual, (long long)(actual), (long long)(expected))
#define CHECK_STRING(actual, expected) check_string(__FILE__, __LINE__, #actual, actual, expected)

static int checks_made;
static int checks_failed;

static inline bool check_true(const char *file, int line, const char *source, bool holds) {
    checks_made++;
    if (!holds) {
        checks_failed++;
        fprintf(stderr, "%s:%d: check failed: %s\n", file, line, source);
    }
    return holds;
}

static inline bool check_equal(const char *file, int line, const char *source, long long actual,
                               long long expected) {
    if (!check_true(file, line, source, actual == expected)) {
        fprintf(stderr, "  is %lld, not %lld\n", actual, expected);
    }
    return actual == expected;
}

static inline bool check_string(const char *file, int line, const char *source, const char *actual,
                                const char *expected) {
    bool same = actual != NULL && strcmp(actual, expected) == 0;
    if (!check_true(file, line, source, same)) {
        fprintf(stderr, "  is \"%s\", not \"%s\"\n", actual != NULL ? actual : "(null)", expected);
    }
    return same;
}

// A test that checked nothing has failed too.
static inline int check_status(void) {
    return checks_made == 0 || checks_failed != 0;
}

#endif
