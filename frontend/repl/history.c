#include "frontend/repl/history.h"

#include "fam/prims/files.h"
#include "lib/base/vector.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { KEPT_ENTRIES = 2000, MARK_LENGTH = 2 };

static const char FIRST_MARK[] = "- ", FURTHER_MARK[] = "  ";

// The XDG rules ignore a relative path.
static void find_file(Text *path, const char *dialect) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state != NULL && state[0] == '/') {
        text_append(path, state);
    } else if (home != NULL && home[0] == '/') {
        text_format(path, "%s/.local/state", home);
    } else {
        return;
    }
    text_format(path, "/fam-ml/%s.history", dialect);
}

static const char *next_line(const char *line, const char *end) {
    const char *newline = memchr(line, '\n', (size_t)(end - line));
    return newline != NULL ? newline + 1 : end;
}

static bool has_mark(const char *line, const char *end, const char *mark) {
    return end - line >= MARK_LENGTH && memcmp(line, mark, MARK_LENGTH) == 0;
}

static void read_entry(Text *entry, const char *line, const char *end) {
    text_truncate(entry, 0);
    do {
        const char *next = next_line(line, end);
        text_append_bytes(entry, line + MARK_LENGTH, (size_t)(next - line) - MARK_LENGTH);
        line = next;
    } while (has_mark(line, end, FURTHER_MARK));
    text_truncate(entry, entry->length - (line[-1] == '\n'));
}

void history_open(History *history, const char *dialect, void (*recall)(const char *entry)) {
    *history = (History){0};
    find_file(&history->path, dialect);
    Queue file = {0};
    if (history->path.length == 0 || read_whole_file(history->path.bytes, &file, ANY_SIGNAL) != 0) {
        queue_free(&file);
        return;
    }
    const char *end = queue_bytes(&file) + file.length;
    VECTOR(const char *) starts = {0};
    for (const char *line = queue_bytes(&file); line < end; line = next_line(line, end)) {
        if (has_mark(line, end, FIRST_MARK)) {
            VECTOR_PUSH(&starts, line);
        }
    }
    size_t first = starts.count - MIN(starts.count, KEPT_ENTRIES);
    for (size_t i = first; i < starts.count; i++) {
        read_entry(&history->latest, starts.items[i], end);
        recall(text_string(&history->latest));
    }
    // Rewriting could lose another session's newest entry, so it is done seldom.
    if (first > KEPT_ENTRIES) {
        replace_file(history->path.bytes, starts.items[first], (size_t)(end - starts.items[first]),
                     ANY_SIGNAL);
    }
    VECTOR_FREE(&starts);
    queue_free(&file);
}

// A folder that cannot be made shows when the file is opened.
static void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(path, S_IRWXU);
    }
}

// One write, so that the entries of two sessions never mix. Returns zero or an errno value.
static int append_record(char *path, const Text *record) {
    make_folders(path);
    int file = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0) {
        return errno;
    }
    ssize_t count = write(file, record->bytes, record->length);
    int error = count < 0 ? errno : (size_t)count < record->length ? ENOSPC : 0;
    close(file);
    return error;
}

static void save_entry(History *history, const char *entry) {
    Text record = {0};
    text_append(&record, FIRST_MARK);
    for (; *entry != '\0'; entry++) {
        text_append_char(&record, *entry);
        text_append(&record, *entry == '\n' ? FURTHER_MARK : "");
    }
    text_append_char(&record, '\n');
    int error = append_record(history->path.bytes, &record);
    if (error != 0) {
        fprintf(stderr, "warning: cannot save the history in %s: %s\n", history->path.bytes,
                strerror(error));
        text_free(&history->path);
    }
    text_free(&record);
}

bool history_add(History *history, const char *entry) {
    if (strcmp(entry, text_string(&history->latest)) == 0) {
        return false;
    }
    text_truncate(&history->latest, 0);
    text_append(&history->latest, entry);
    if (history->path.length > 0) {
        save_entry(history, entry);
    }
    return true;
}

void history_close(History *history) {
    text_free(&history->path);
    text_free(&history->latest);
}
