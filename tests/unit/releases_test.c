// Modules compiled by one release, imported by another whose library is arranged differently.
#include "fam/image/image.h"
#include "frontend/session/session.h"
#include "lib/ml/library.h"
#include "tests/unit/check.h"
#include "tests/unit/replace.h"

#include <unistd.h>

enum { ENOUGH_NESTING = 100 };

// The second has some primitives in ML, and its values in another order. The third has new names
// too.
typedef enum { THIS_RELEASE, REARRANGED, EXTENDED } Release;

static const struct {
    Release release;
    const char *path, *before, *insertion;
} changes[] = {
    {REARRANGED, "unix/streams.ml", "abstype stream",
     "val lowerbound a == lowerbound a; val map f == map f;"},
    {REARRANGED, "unix/modules/Real.ml", "val arctan x", "val sqrt x == sqrt x;"},
    {EXTENDED, "unix/prelude.ml", "val not ==", "val newcomer == ref 0;"},
    {EXTENDED, "unix/modules/System.ml", "val programname", "val added == ref 0;"},
    {EXTENDED, "unix/modules/Foreign.ml", "export", "type added == a; val aardvark == a;"},
};

static Release current;
static Text changed[COUNT_OF(changes)];

const char *real_text(const char *path) ORIGINAL_OF(library_text);
const char *text_of_release(const char *path) REPLACEMENT_OF(library_text);
const char *text_of_release(const char *path) {
    const char *text = real_text(path);
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        if (changes[i].release <= current && strcmp(changes[i].path, path) == 0) {
            const char *place = strstr(text, changes[i].before);
            if (place == NULL) {
                panic("%s no longer holds \"%s\"", path, changes[i].before);
            }
            text_truncate(&changed[i], 0);
            text_format(&changed[i], "%.*s%s %s", (int)(place - text), text, changes[i].insertion,
                        place);
            return text_string(&changed[i]);
        }
    }
    return text;
}

// A text that is only compiled becomes program.fam.
static bool take(Release release, SessionMode mode, const char *text) {
    current = release;
    Machine *machine = machine_create(&(MachineOptions){.heap.stress = true});
    SessionOptions options = {dialect_named("unix"), mode, true, .max_nesting = ENOUGH_NESTING};
    Session *session = session_create(machine, &options);
    Source source = source_of_text("test", text, strlen(text));
    Text problem = {0};
    bool succeeded = session_run(session, &source) &&
                     (mode != SESSION_COMPILE ||
                      image_write_program("program.fam", session->units.items, session->units.count,
                                          system_modules(machine->system), "", &problem));
    text_free(&problem);
    source_free(&source);
    session_destroy(session);
    machine_destroy(machine);
    return succeeded;
}

static void check_program_runs(void) {
    Text problem = {0};
    Image *image = image_read("program.fam", &problem);
    if (CHECK_STRING(text_string(&problem), "")) {
        Machine *machine = machine_create(&(MachineOptions){0});
        CHECK_EQUAL(image_run(machine, image), STATUS_SUCCESS);
        machine_destroy(machine);
    }
    text_free(&problem);
}

static void test_import(Release compiler, Release importer) {
    CHECK(take(
        compiler, SESSION_SCRIPT,
        "module Old body"
        "  val origins == map lowerbound (rev [array (7, 1, 0); array (8, 1, 0)]);"
        "  val trapped == (escape \"a\") ?? [\"a\"] 1;"
        "  val root n == let import Real in floor (sqrt (real n) * pi) end;"
        "  local import System in val report == errors end;"
        "  export abstype pointer val nowhere from import Foreign; val nowhere == nullpointer end "
        "end;"));
    static const char use[] =
        "import Old Foreign; output (report, \"\");"
        "if (origins, trapped, root 100, isnull nowhere) = ([8; 7], 1, 31, true) "
        "then () else escape \"wrong\";";
    CHECK(take(importer, SESSION_SCRIPT, use));
    CHECK(take(importer, SESSION_COMPILE, use));
    check_program_runs();
}

static void test_missing_names(void) {
    CHECK(take(EXTENDED, SESSION_SCRIPT, "module Old body val x == newcomer end;"));
    CHECK(!take(THIS_RELEASE, SESSION_SCRIPT, "import Old;"));
    CHECK(take(EXTENDED, SESSION_SCRIPT, "module Old includes System body end;"));
    CHECK(!take(THIS_RELEASE, SESSION_SCRIPT, "import Old;"));
}

int main(void) {
    char folder[] = "/tmp/fam-releases-XXXXXX";
    if (!CHECK(mkdtemp(folder) != NULL && chdir(folder) == 0)) {
        return check_status();
    }
    test_import(THIS_RELEASE, EXTENDED);
    test_import(REARRANGED, THIS_RELEASE);
    test_missing_names();
    unlink("Old.fam");
    unlink("program.fam");
    CHECK_EQUAL(rmdir(folder), 0);
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        CHECK(changed[i].length > 0); // or its file has moved, and the releases were alike
        text_free(&changed[i]);
    }
    return check_status();
}
