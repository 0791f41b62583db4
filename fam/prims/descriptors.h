// Reading and writing descriptors, whether they block or not, and whatever signals arrive.
//
// Functions that return int give zero or an errno value. EINTR says that the program has been
// interrupted, and leaves that pending for the caller to raise.
#ifndef FAM_PRIMS_DESCRIPTORS_H
#define FAM_PRIMS_DESCRIPTORS_H

#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>

enum { NO_DESCRIPTOR = -1, FOR_EVER = -1 };

// The flag that Ctrl-C sets: a machine's is `&machine->heap.attention`. Where there is no machine,
// ANY_SIGNAL lets every caught signal end a wait.
typedef const volatile sig_atomic_t *Interrupt;
#define ANY_SIGNAL ((Interrupt)NULL)

// Opens a file that children do not inherit. A named pipe waits for its other end.
int descriptor_open(const char *path, int flags, mode_t mode, int *descriptor, Interrupt interrupt);
// Waits for some bytes, and reads at most `room`. `*count` is zero at the end.
int descriptor_read(int descriptor, void *bytes, size_t room, size_t *count, Interrupt interrupt);
// Writes all of the bytes. An interrupt stops it only where it would have to wait. `*count` is how
// many were written, also after a failure.
int descriptor_write(int descriptor, const void *bytes, size_t length, size_t *count,
                     Interrupt interrupt);
// As poll(2). Only a wait FOR_EVER is sure to find one ready, and only that heeds the interrupt.
int descriptors_wait(struct pollfd *watched, size_t count, int milliseconds, Interrupt interrupt);

// Leaves NO_DESCRIPTOR in its place, and does nothing to that.
void close_descriptor(int *descriptor);

static inline bool is_same_inode(const struct stat *one, const struct stat *other) {
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

// Holds a signal back, and returns the mask to restore.
sigset_t block_signal(int number);
// Drops one that is being held back.
void forget_signal(int number);

#endif
