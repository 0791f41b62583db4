// Program text, however it arrives. It only grows, so a span stays good for as long as its source.
#ifndef FRONTEND_SYNTAX_SOURCE_H
#define FRONTEND_SYNTAX_SOURCE_H

#include "fam/system.h"
#include "lib/base/arena.h"
#include "lib/base/encoding.h"

typedef enum {
    PROMPT_PHRASE,       // a new phrase is expected
    PROMPT_CONTINUATION, // the phrase is unfinished
    PROMPT_NONE, // the rest of a bad phrase: at a keyboard, READ_END unless it is already typed
} Prompt;

// Input that comes as it is typed or piped. `read` appends one or more whole lines.
typedef struct LineReader {
    ReadResult (*read)(struct LineReader *reader, Prompt prompt, Text *lines);
} LineReader;

typedef struct {
    const char *name;
    Text text;
    const char *identity; // a copy of the name that outlives it, once it has been parsed
    Recoded recoded;
    LineReader *reader; // NULL once there is no more to read
    bool is_file;
    bool is_built_in;    // is a part of this system
    bool is_library;     // lasts as long as the session, and is laid out to be skimmed
    bool has_sequel;     // is a part of a program, and not its last
    const char *refusal; // why the reader's text was cut short; or NULL
    bool interrupted;    // by Ctrl-C; nothing more is read until this is cleared
} Source;

// The name is not copied.
Source source_of_text(const char *name, const char *text, size_t length);
Source source_of_reader(const char *name, LineReader *reader);
// On failure, appends the reason to `problem`.
bool source_read_file(Source *source, const char *path, Text *problem);
void source_free(Source *source);
// With its last slash; or NULL unless the source is a file whose name has one.
const char *source_folder(const Source *source, Arena *arena);
// The path of a file that the source names: beside it, or else in the current folder.
const char *source_locate(const Source *source, const char *name, Arena *arena);

// Whether any character between these offsets was taken for Latin-1.
bool source_was_recoded(const Source *source, uint32_t start, uint32_t end);

// Reads at least one more line, if there is one.
bool source_extend(Source *source, Prompt prompt);

#endif
