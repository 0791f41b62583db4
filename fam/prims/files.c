#include "fam/prims/files.h"

#include "lib/base/text.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

typedef struct {
    const char *bytes;
    size_t length;
    Interrupt interrupt;
} Contents;

int read_whole_file(const char *path, Queue *contents, Interrupt interrupt) {
    int descriptor;
    int error = descriptor_open(path, O_RDONLY, 0, &descriptor, interrupt);
    if (error != 0) {
        return error;
    }
    // With one byte to spare, the read that finds the end needs no more room.
    struct stat status;
    size_t expected = fstat(descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    error = queue_reserve(contents, expected + 1) ? 0 : ENOMEM;
    for (bool ended = false; error == 0 && !ended;) {
        error = queue_read(contents, descriptor, &ended, interrupt);
    }
    close(descriptor);
    return error;
}

bool is_same_file(const char *first, const char *second) {
    struct stat one, other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && is_same_inode(&one, &other);
}

int make_folder(const char *path) {
    if (mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO) == 0) {
        return 0;
    }
    int error = errno;
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode) ? 0 : error;
}

// ---- Where a name leads

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash + 1 - path) : 0;
}

static Text folder_of(const char *path) {
    Text folder = {0};
    text_format(&folder, "%.*s.", (int)folder_length(path), path);
    return folder;
}

static int descriptor_named(const char *path) {
    const char *name = path + folder_length(path);
    char *end;
    long number = strtol(name, &end, 10);
    if (!isdigit((unsigned char)*name) || *end != '\0' || number > INT_MAX) {
        return NO_DESCRIPTOR;
    }
    Text folder = folder_of(path);
    bool is_ours = is_same_file(folder.bytes, "/proc/self/fd") ||
                   is_same_file(folder.bytes, "/proc/thread-self/fd");
    text_free(&folder);
    return is_ours ? (int)number : NO_DESCRIPTOR;
}

// Unlike realpath, this also follows a link to a file that does not exist yet. It stops at the name
// of one of our descriptors, and returns that.
static int follow_links(Text *path) {
    char target[PATH_MAX];
    for (int links = 0;; links++) {
        int descriptor = descriptor_named(text_string(path));
        ssize_t length = readlink(text_string(path), target, sizeof target);
        if (descriptor != NO_DESCRIPTOR || length <= 0 || links == MAX_LINKS) {
            return descriptor;
        }
        text_truncate(path, target[0] == '/' ? 0 : folder_length(text_string(path)));
        text_append_bytes(path, target, (size_t)length);
    }
}

// ---- Writing in place

static int result_of(int status) {
    return status == 0 ? 0 : errno;
}

// Returns the first error of the two.
static int close_after(int descriptor, int error) {
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

// Not every file system can.
static int sync_descriptor(int descriptor) {
    return fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

static int write_contents(int descriptor, Contents contents) {
    size_t count;
    return descriptor_write(descriptor, contents.bytes, contents.length, &count,
                            contents.interrupt);
}

// The standard ones go through their buffers, to stay in order.
static int write_own_descriptor(int descriptor, Contents contents) {
    if (descriptor != STDOUT_FILENO && descriptor != STDERR_FILENO) {
        return write_contents(descriptor, contents);
    }
    FILE *file = descriptor == STDOUT_FILENO ? stdout : stderr;
    bool is_written = fwrite(contents.bytes, 1, contents.length, file) == contents.length;
    return is_written ? result_of(fflush(file)) : errno;
}

static int write_span(int descriptor, Contents contents, size_t start, size_t end) {
    return lseek(descriptor, (off_t)start, SEEK_SET) < 0
               ? errno
               : write_contents(descriptor, (Contents){contents.bytes + start, end - start,
                                                       contents.interrupt});
}

// The end goes first, so that a full disk or a limit on size is met while the old bytes are whole.
static int overwrite(int descriptor, size_t old_length, Contents contents) {
    size_t split = MIN(old_length, MAX(contents.length, 1) - 1);
    int error = write_span(descriptor, contents, split, contents.length);
    error = error != 0 ? error : write_span(descriptor, contents, 0, split);
    int cut = result_of(ftruncate(descriptor, (off_t)(error == 0 ? contents.length : old_length)));
    return error != 0 ? error : cut != 0 ? cut : sync_descriptor(descriptor);
}

static int write_in_place(const char *path, const struct stat *old, Contents contents) {
    int descriptor;
    int error = descriptor_open(path, O_WRONLY, 0, &descriptor, contents.interrupt);
    if (error != 0) {
        return error;
    }
    return close_after(descriptor, S_ISREG(old->st_mode)
                                       ? overwrite(descriptor, (size_t)old->st_size, contents)
                                       : write_contents(descriptor, contents));
}

// ---- Writing a new file

// Access control lists are among the extended attributes.
static bool copy_attributes(const char *path, int descriptor) {
    fremovexattr(descriptor, "system.posix_acl_access"); // what the folder gives to new files
    char *names = allocate(XATTR_LIST_MAX), *value = allocate(XATTR_SIZE_MAX);
    ssize_t length = listxattr(path, names, XATTR_LIST_MAX);
    bool is_copied = true;
    for (ssize_t i = 0; is_copied && i < length; i += (ssize_t)strlen(names + i) + 1) {
        ssize_t size = getxattr(path, names + i, value, XATTR_SIZE_MAX);
        is_copied = size >= 0 && fsetxattr(descriptor, names + i, value, (size_t)size, 0) == 0;
    }
    free(names);
    free(value);
    return is_copied;
}

// EPERM if the new file cannot be made to pass for the old one.
static int imitate(int descriptor, const char *path, const struct stat *old) {
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 || !copy_attributes(path, descriptor)) {
        return EPERM;
    }
    fchmod(descriptor, old->st_mode & ACCESSPERMS); // where the file system has modes at all
    return 0;
}

static int create_beside(const char *path, Text *temporary, mode_t mode, int *descriptor) {
    int error = EEXIST;
    for (unsigned attempt = 0; error == EEXIST; attempt++) {
        text_truncate(temporary, 0);
        text_append_bytes(temporary, path, folder_length(path));
        text_format(temporary, ".fam-%d-%u.tmp", (int)getpid(), attempt);
        error = descriptor_open(text_string(temporary), O_WRONLY | O_CREAT | O_EXCL, mode,
                                descriptor, ANY_SIGNAL);
    }
    return error;
}

// A new name is not on the disk until its folder is. One that we may not read cannot be synced.
static int sync_folder(const char *path) {
    Text folder = folder_of(path);
    int descriptor = open(folder.bytes, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    text_free(&folder);
    return descriptor < 0 ? 0 : close_after(descriptor, sync_descriptor(descriptor));
}

// `old` is NULL if there is no such file yet.
static int write_and_rename(const char *path, const struct stat *old, Contents contents) {
    Text temporary = {0};
    int descriptor;
    mode_t mode = old != NULL ? S_IRUSR | S_IWUSR : DEFFILEMODE;
    int error = create_beside(path, &temporary, mode, &descriptor);
    if (error == 0) {
        error = old != NULL ? imitate(descriptor, path, old) : 0;
        error = error != 0 ? error : write_contents(descriptor, contents);
        error = close_after(descriptor, error != 0 ? error : sync_descriptor(descriptor));
        error = error != 0 ? error : result_of(rename(text_string(&temporary), path));
        if (error != 0) {
            unlink(text_string(&temporary));
        }
    }
    text_free(&temporary);
    return error != 0 ? error : sync_folder(path);
}

// ---- Choosing between them

static bool is_open_as(int descriptor, const struct stat *file) {
    struct stat status;
    return fstat(descriptor, &status) == 0 && is_same_inode(&status, file);
}

// Another name of the file, or our own output to it, would be left with the old one.
static bool may_be_renamed_over(const struct stat *old) {
    return S_ISREG(old->st_mode) && old->st_nlink == 1 && !is_open_as(STDOUT_FILENO, old) &&
           !is_open_as(STDERR_FILENO, old);
}

// The folder is not ours to change, the file is not ours to imitate, or it is a mount point.
static bool is_refusal(int error) {
    return error == EACCES || error == EPERM || error == EROFS || error == EBUSY;
}

// `target` is `path` with its links followed.
static int replace_target(const char *path, const char *target, Contents contents) {
    struct stat old;
    if (stat(path, &old) != 0) {
        return errno == ENOENT ? write_and_rename(target, NULL, contents) : errno;
    }
    if (access(path, W_OK) != 0) {
        return errno;
    }
    int error = may_be_renamed_over(&old) ? write_and_rename(target, &old, contents) : EPERM;
    return is_refusal(error) ? write_in_place(path, &old, contents) : error;
}

int replace_file(const char *path, const void *bytes, size_t length, Interrupt interrupt) {
    Contents contents = {bytes, length, interrupt};
    Text target = {0};
    text_append(&target, path);
    int descriptor = follow_links(&target);
    int error = descriptor != NO_DESCRIPTOR ? write_own_descriptor(descriptor, contents)
                                            : replace_target(path, text_string(&target), contents);
    text_free(&target);
    return error;
}
