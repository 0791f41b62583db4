#include "fam/prims/files.h"

#include "lib/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

int read_whole_file(const char *path, Queue *contents) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    // With one byte to spare, the read that finds the end needs no more room.
    struct stat status;
    size_t expected = fstat(descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    int error = queue_reserve(contents, expected + 1) ? 0 : ENOMEM;
    for (ssize_t count = 1; error == 0 && count > 0;) {
        count = queue_read(contents, descriptor);
        error = count < 0 ? errno : 0;
    }
    close(descriptor);
    return error;
}

static int write_all(int descriptor, const char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, bytes + done, length - done);
        if (count < 0) {
            return errno;
        }
        done += (size_t)count;
    }
    return 0;
}

// Returns the first error of the two.
static int close_after(int descriptor, int error) {
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash + 1 - path) : 0;
}

// Unlike realpath, this also follows a link to a file that does not exist yet.
static void follow_links(Text *path) {
    char target[PATH_MAX];
    for (int links = 0; links < MAX_LINKS; links++) {
        ssize_t length = readlink(text_string(path), target, sizeof target);
        if (length <= 0) {
            return;
        }
        text_truncate(path, target[0] == '/' ? 0 : folder_length(text_string(path)));
        text_append_bytes(path, target, (size_t)length);
    }
}

static int create_beside(const char *path, Text *temporary, mode_t mode) {
    for (unsigned attempt = 0;; attempt++) {
        text_truncate(temporary, 0);
        text_append_bytes(temporary, path, folder_length(path));
        text_format(temporary, ".fam-%d-%u.tmp", (int)getpid(), attempt);
        int descriptor =
            open(text_string(temporary), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0 || errno != EEXIST) {
            return descriptor;
        }
    }
}

// `old` is NULL if there is no such file yet.
static int write_and_rename(const char *path, const struct stat *old, const void *bytes,
                            size_t length) {
    Text temporary = {0};
    mode_t mode = old != NULL ? old->st_mode & ACCESSPERMS : DEFFILEMODE;
    int descriptor = create_beside(path, &temporary, mode);
    int error = descriptor < 0 ? errno : write_all(descriptor, bytes, length);
    if (descriptor >= 0) {
        if (old != NULL) {
            fchmod(descriptor, mode); // undoes the umask, where the file system has modes at all
        }
        if (error == 0 && fsync(descriptor) != 0 && errno != EINVAL) {
            error = errno;
        }
        error = close_after(descriptor, error);
        if (error == 0 && rename(text_string(&temporary), path) != 0) {
            error = errno;
        }
        if (error != 0) {
            unlink(text_string(&temporary));
        }
    }
    text_free(&temporary);
    return error;
}

int replace_file(const char *path, const void *bytes, size_t length) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT) {
        return errno;
    }
    if (exists && !S_ISREG(old.st_mode)) {
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0 ? errno
                              : close_after(descriptor, write_all(descriptor, bytes, length));
    }
    Text target = {0};
    text_append(&target, path);
    follow_links(&target);
    int error = write_and_rename(text_string(&target), exists ? &old : NULL, bytes, length);
    text_free(&target);
    return error;
}

int make_folder(const char *path) {
    if (mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO) == 0) {
        return 0;
    }
    int error = errno;
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode) ? 0 : error;
}

void close_descriptor(int *descriptor) {
    if (*descriptor != NO_DESCRIPTOR) {
        close(*descriptor);
        *descriptor = NO_DESCRIPTOR;
    }
}
