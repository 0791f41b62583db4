#include "frontend/compile/compile.h"

#include "frontend/compile/closures.h"
#include "frontend/compile/delay.h"
#include "frontend/compile/generate.h"
#include "frontend/compile/simplify.h"
#include "frontend/compile/translator.h"

struct Compiler {
    Exported exported;
};

Compiler *compiler_create(void) {
    return NEW(Compiler);
}

void compiler_destroy(Compiler *compiler) {
    if (compiler != NULL) {
        VECTOR_FREE(&compiler->exported.globals);
        arena_free(&compiler->exported.arena);
        free(compiler);
    }
}

typedef struct {
    Program program;
    const CheckedPhrase *phrase;
    Text *match_dump;
    Unit *unit;
} Compilation;

static void run_passes(void *context) {
    Compilation *compilation = context;
    Program *program = &compilation->program;
    program->position.routine = ARENA_NEW(&program->arena, Routine);
    translate_phrase(program, compilation->phrase, compilation->match_dump);
    if (program->refused) {
        return;
    }
    if (program->optimise) {
        simplify_program(program);
        delay_reads(program);
    }
    convert_closures(program);
    compilation->unit = unit_create(compilation->phrase->source_name);
    generate_unit(program, compilation->unit);
}

Unit *compile_phrase(Compiler *compiler, const CheckedPhrase *phrase, const CompileOptions *options,
                     Text *problem) {
    Compilation compilation = {
        .program = {.body = {.name = "phrase"},
                    .optimise = options->optimise,
                    .allows_continuations = phrase->allows_continuations,
                    .exported = &compiler->exported,
                    .problem = problem},
        .phrase = phrase,
        .match_dump = options->match_dump,
    };
    bool had_memory = attempt(run_passes, &compilation);
    VECTOR_FREE(&compilation.program.statements);
    arena_free(&compilation.program.arena);
    if (had_memory && !compilation.program.refused) {
        // A file that it uses may yet bring in continuations.
        compilation.unit->forbids_capture = !compiler->exported.has_continuations;
        return compilation.unit;
    }
    unit_destroy(compilation.unit);
    if (!had_memory) {
        out_of_memory();
    }
    return NULL;
}
