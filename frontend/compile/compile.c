#include "frontend/compile/compile.h"

#include "frontend/compile/closures.h"
#include "frontend/compile/generate.h"
#include "frontend/compile/simplify.h"
#include "frontend/compile/translator.h"

struct Compiler {
    History history;
};

Compiler *compiler_create(void) {
    return NEW(Compiler);
}

void compiler_destroy(Compiler *compiler) {
    if (compiler != NULL) {
        VECTOR_FREE(&compiler->history.globals);
        arena_free(&compiler->history.arena);
        free(compiler);
    }
}

static Unit *compile_program(Program *program, const char *source_name) {
    if (program->optimise) {
        simplify_program(program);
    }
    convert_closures(program);
    Unit *unit = unit_create(source_name);
    generate_unit(program, unit);
    if (program->refused) {
        unit_destroy(unit);
        return NULL;
    }
    return unit;
}

Unit *compile_phrase(Compiler *compiler, const CheckedPhrase *phrase, const CompileOptions *options,
                     Text *problem) {
    Program program = {
        .body = {.name = "phrase"},
        .optimise = options->optimise,
        .history = &compiler->history,
        .problem = problem,
    };
    translate_phrase(&program, phrase, options->match_dump);
    Unit *unit = program.refused ? NULL : compile_program(&program, phrase->source_name);
    VECTOR_FREE(&program.statements);
    arena_free(&program.arena);
    return unit;
}
