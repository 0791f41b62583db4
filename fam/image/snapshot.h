// A function saved with all that it reaches: objects, with their sharing and cycles, and the code
// of the closures among them. save.c writes one, and restore.c reads it.
//
// A saved unit keeps its numbering, but every literal becomes a variable that is given its current
// value, and a function that cannot be reached is left empty. Globals then matter only to modules
// that have yet to run.
#ifndef FAM_IMAGE_SNAPSHOT_H
#define FAM_IMAGE_SNAPSHOT_H

#include "fam/image/registry.h"

// What an object's record starts with. New kinds go at the end.
typedef enum {
    SAVED_BLOCK,
    SAVED_CLOSURE,
    SAVED_REF,
    SAVED_ARRAY,
    SAVED_STRING,
    SAVED_BIGNUM,
    SAVED_REAL,
    SAVED_STREAM,
    SAVED_BUFFER,
    SAVED_BINDING,
    SAVED_VECTOR,
    SAVED_BYTES,
    SAVED_WEAK, // with its target, if it still has one
} SavedKind;

// A place outside the heap that holds a value. A module has both its block and its epoch.
typedef enum { ROOT_LITERAL, ROOT_MODULE, ROOT_GLOBAL, ROOT_EPOCH } RootKind;

// A value as a number: even for a small integer, and odd for the index of an object.
typedef uint32_t Link;

// A small integer's sign moves to the bottom, to keep numbers near zero short.
static inline Link link_of_small(Value small) {
    int32_t number = small_number(small);
    return number < 0 ? (Link)~number << 2 | 2 : (Link)number << 2;
}

static inline Value small_of_link(Link link) {
    return small_value(link & 2 ? ~(int32_t)(link >> 2) : (int32_t)(link >> 2));
}

// A record stands for a closure's function, an array's length and a handle's resource; links stand
// for the other fields.
static inline size_t first_linked_field(Kind kind) {
    if (kind == KIND_HANDLE) {
        return WEAK_TARGET;
    }
    return kind == KIND_CLOSURE ? CLOSURE_CAPTURES : kind == KIND_ARRAY ? ARRAY_ORIGIN : 0;
}

typedef struct Snapshot Snapshot;
typedef VECTOR(Unit *) UnitList;

Snapshot *snapshot_create(void);
// Reads what follows the image's modules and units.
void get_snapshot(Reader *reader, Snapshot *snapshot, const ModuleRegistry *modules,
                  const UnitList *units);
void snapshot_destroy(Snapshot *snapshot);

// Builds the objects and returns the function, or NO_VALUE after a failure. Takes the units, and
// leaves NULL in their places. The machine's module names from `first_name` on are the image's.
Value snapshot_restore(const Snapshot *snapshot, Machine *machine, UnitList *units,
                       size_t first_name);

#endif
