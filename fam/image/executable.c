#include "fam/image/executable.h"

#include "fam/image/container.h"
#include "fam/prims/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>

typedef ElfW(Ehdr) Header;
typedef ElfW(Phdr) Segment;

extern const Header own_header __asm__("__ehdr_start");

static const char *own_path(void) {
    static const char link[] = "/proc/self/exe";
    return access(link, F_OK) == 0 ? link : (const char *)getauxval(AT_EXECFN);
}

// The length of the part that is loaded; or zero unless that is within the first `length` bytes.
static size_t loaded_length(const Header *header, size_t length) {
    if (length < sizeof *header || memcmp(header->e_ident, own_header.e_ident, EI_OSABI) != 0 ||
        header->e_phoff != sizeof *header ||
        header->e_phnum > (length - sizeof *header) / sizeof(Segment)) {
        return 0;
    }
    const Segment *segments = (const Segment *)(header + 1);
    size_t end = 0;
    for (size_t i = 0; i < header->e_phnum; i++) {
        end = MAX(end, segments[i].p_offset + segments[i].p_filesz);
    }
    return end >= sizeof *header && end <= length ? end : 0;
}

static bool append_runtime(Text *out, Text *problem) {
    char own[PATH_MAX];
    const char *slash = realpath(own_path(), own) != NULL ? strrchr(own, '/') : NULL;
    Text path = {0};
    text_format(&path, "%.*sfamrun", slash != NULL ? (int)(slash + 1 - own) : 0, own);
    Queue file = {0};
    int error = read_whole_file(path.bytes, &file, ANY_SIGNAL);
    size_t length = error == 0 ? loaded_length((const Header *)queue_bytes(&file), file.length) : 0;
    if (length == 0) {
        text_format(problem, "it needs a copy of %s: %s", path.bytes,
                    error != 0 ? strerror(error) : "that is not a program for this machine");
    } else {
        text_append_bytes(out, queue_bytes(&file), length);
        Header *header = (Header *)out->bytes;
        header->e_shoff = header->e_shnum = header->e_shstrndx = 0;
    }
    queue_free(&file);
    text_free(&path);
    return length > 0;
}

// By whoever may read it.
static bool make_runnable(const char *path, Text *problem) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return true;
    }
    mode_t old = status.st_mode & ALLPERMS, mode = old | (old & (S_IRUSR | S_IRGRP | S_IROTH)) >> 2;
    if (mode != old && chmod(path, mode) != 0) {
        text_append(problem, strerror(errno));
        return false;
    }
    return true;
}

bool executable_write(const char *path, const void *image, size_t length, Text *problem) {
    Text out = {0};
    if (!append_runtime(&out, problem)) {
        return false;
    }
    text_append_bytes(&out, image, length);
    return container_write_ended(&out, path, problem) && make_runnable(path, problem);
}

int executable_read_own(Queue *image) {
    if (own_header.e_shnum != 0) {
        return 0;
    }
    int descriptor = open(own_path(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    int error =
        lseek(descriptor, (off_t)loaded_length(&own_header, SIZE_MAX), SEEK_SET) < 0 ? errno : 0;
    for (bool ended = false; error == 0 && !ended;) {
        error = queue_read(image, descriptor, &ended, ANY_SIGNAL);
    }
    close(descriptor);
    return error;
}
