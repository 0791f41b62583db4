// What the fuzz targets share. Each is the product's own code with a few functions replaced at link
// time (see meson.build), so that no input can run ML code, or read or write a file.
#ifndef TESTS_FUZZ_HARNESS_H
#define TESTS_FUZZ_HARNESS_H

#include "fam/prims/files.h"
#include "fam/prims/queue.h"
#include "frontend/session/session.h"
#include "tests/unit/replace.h"

// libFuzzer's entry point, which each target defines.
int fuzz(const uint8_t *bytes, size_t length) __asm__("LLVMFuzzerTestOneInput");

// Each target's mutator, and libFuzzer's own. They return the new length, which is at most `room`.
size_t mutate(uint8_t *bytes, size_t length, size_t room,
              unsigned seed) __asm__("LLVMFuzzerCustomMutator");
size_t mutate_bytes(uint8_t *bytes, size_t length, size_t room) __asm__("LLVMFuzzerMutate");
// Copies the mutant over the input if it fits, and frees it.
size_t deliver_mutant(Text *mutant, uint8_t *bytes, size_t length, size_t room);

// A session that compiles and runs nothing. Loading a whole library costs far more than an input
// does, so one session may serve many inputs, and forgets their bindings between them.
Session *borrow_session(const Dialect *dialect);
void return_session(Session *session);

bool compile_text(Session *session, const char *text, size_t length);

#endif
