// The fuzz target for the kind of build file that FUZZ_TARGET names, `mlb` or `cm`: its parser, its
// conditions and its paths. It reads none of the files that an input names.
#include "frontend/projects/cm_syntax.h"
#include "frontend/projects/mlb_syntax.h"
#include "frontend/projects/paths.h"
#include "tests/fuzz/harness.h"

static void follow_mlb(PathContext context, const Mlb *mlb) {
    if (mlb == NULL) {
        return;
    }
    if (mlb->kind == MLB_PATH) {
        resolve_mlb_path(context, mlb->path);
    }
    VECTOR_EACH(item, &mlb->items) {
        follow_mlb(context, *item);
    }
    VECTOR_EACH(binding, &mlb->bindings) {
        follow_mlb(context, binding->basis);
    }
    follow_mlb(context, mlb->hidden);
    follow_mlb(context, mlb->body);
}

static bool has_short_name(ModuleOracle *oracle, Symbol *name, NameSpace space) {
    (void)oracle, (void)space;
    return name->length == 1;
}

static void follow_cm(PathContext context, const Description *description) {
    ModuleOracle oracle = {has_short_name, context.reporter};
    VECTOR_EACH(part, &description->exports->parts) {
        branch_is_taken((*part)->branch, &oracle);
    }
    VECTOR_EACH(member, &description->members) {
        if (branch_is_taken(member->branch, &oracle) && !member->is_error) {
            resolve_cm_path(context, member->path);
        }
    }
}

static void read_build_file(Parser *parser, bool is_mlb) {
    static const PathVariables endless = {"B", "$(A)/$(B)", NULL},
                               variables = {"A", "../a", &endless};
    PathContext context = {parser->reporter, &variables, parser->arena};
    jmp_buf escape;
    parser->reporter->escape = &escape;
    if (setjmp(escape) != 0) {
        report_error(parser->reporter);
    } else if (is_mlb) {
        follow_mlb(context, parse_mlb(parser));
    } else {
        follow_cm(context, parse_cm(parser));
    }
}

int fuzz(const uint8_t *bytes, size_t length) {
    const char *name = getenv("FUZZ_TARGET");
    Session *session = borrow_session(dialect_named("sml"));
    Source source = source_of_text("input", (const char *)bytes, length);
    session->reporter.source = &source;
    Parser parser = parser_create(&source, &session->lexicon, &session->reporter, &session->arena);
    read_build_file(&parser, name != NULL && strcmp(name, "mlb") == 0);
    parser_free(&parser);
    arena_free(&session->arena);
    source_free(&source);
    return_session(session);
    return 0;
}
