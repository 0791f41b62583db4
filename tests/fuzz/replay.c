// Stands in for libFuzzer where there is none: gives the target each file that is named.
#include "tests/fuzz/harness.h"

__typeof__(read_whole_file) really_read ORIGINAL_OF(read_whole_file);

size_t mutate_bytes(uint8_t *bytes, size_t length, size_t room) {
    (void)bytes, (void)room;
    return length;
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        Queue input = {0};
        fprintf(stderr, "replaying %s\n", argv[i]);
        if (really_read(argv[i], &input, ANY_SIGNAL) != 0) {
            return STATUS_BAD_INPUT;
        }
        fuzz((const uint8_t *)queue_bytes(&input), input.length);
        queue_free(&input);
    }
    return STATUS_SUCCESS;
}
