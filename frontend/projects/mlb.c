// The meaning of ML Basis files.
#include "frontend/projects/load.h"
#include "frontend/projects/mlb_syntax.h"

// ---- Reading

static void follow_path(Load *load, BuildFile *file, Mlb *mlb) {
    Span span = mlb->path.span;
    PathContext context = {reporter_for(load, file), file->variables, &load->arena};
    const char *path = resolve_mlb_path(context, mlb->path);
    if (path == NULL) {
        return;
    }
    if (format_of(path) != NULL) {
        mlb->import = read_import(load, file, format_of(path), path, span, file->variables);
    } else if (dialect_of_file(path) == load->session->options.dialect) {
        mlb->source = read_member(load, file, path, span);
    } else {
        fail_at(context.reporter, span, "%s is not a .sml, .sig, .fun or .mlb file%s", path,
                *path_extension(path) ? "" : "\nA path that holds a space needs quotes");
    }
}

static void read_parts(Load *load, BuildFile *file, Mlb *mlb) {
    if (mlb == NULL) {
        return;
    }
    if (mlb->kind == MLB_PATH) {
        follow_path(load, file, mlb);
    }
    for (size_t i = 0; mlb->kind == MLB_ANNOTATED && i < mlb->names.count; i++) {
        check_annotation(load, file, mlb->names.items[i]);
    }
    VECTOR_EACH(item, &mlb->items) {
        read_parts(load, file, *item);
    }
    VECTOR_EACH(binding, &mlb->bindings) {
        read_parts(load, file, binding->basis);
    }
    read_parts(load, file, mlb->hidden);
    read_parts(load, file, mlb->body);
}

static void read_mlb(Load *load, BuildFile *file) {
    file->contents = parse_mlb(new_parser(load, file->source));
    read_parts(load, file, file->contents);
}

// ---- Compiling

static void elaborate(Load *load, BuildFile *file, const Mlb *mlb);

static Basis *basis_of(Load *load, BuildFile *file, const Mlb *mlb) {
    BasisMark mark = begin_basis(load);
    elaborate(load, file, mlb);
    return end_basis(load, mark);
}

// One that no program can spell.
static Symbol *name_of_basis(Load *load, Name name) {
    return symbol_hidden(&load->session->lexicon.symbols, name.symbol->text);
}

static void declare(Load *load, BuildFile *file, const Mlb *mlb) {
    Bindings bindings = {0};
    VECTOR_EACH(written, &mlb->bindings) {
        Binding binding;
        if (mlb->kind == MLB_BASES) {
            binding = (Binding){BINDING_STRUCTURE, name_of_basis(load, written->name),
                                .structure = &basis_of(load, file, written->basis)->structure};
        } else {
            reporter_for(load, file);
            binding = module_binding(load, mlb->space, written->original);
            binding.name = written->name.symbol;
        }
        VECTOR_PUSH_IN(&load->arena, &bindings, binding);
    }
    Scope *scope = &load->session->checker.scope;
    size_t mark = scope_mark(scope);
    for (size_t i = 0; i < bindings.count; i++) {
        const Binding *binding = &bindings.items[i];
        const Binding *earlier = binding->name->bindings[binding_space(binding->kind)];
        if (earlier != NULL && earlier->position >= mark) {
            fail_at(reporter_for(load, file), mlb->bindings.items[i].name.span,
                    "%s is bound twice in the same declaration", symbol_spelling(binding->name));
        }
        scope_add(scope, *binding);
    }
}

static void open_named(Load *load, const BuildFile *file, Names names) {
    VECTOR(const Basis *) bases = {0};
    VECTOR_EACH(name, &names) {
        const Binding *binding =
            scope_find(&load->session->checker.scope, name_of_basis(load, *name), SPACE_MODULE);
        if (binding == NULL) {
            fail_at(reporter_for(load, file), name->span, "Unbound Basis Identifier: %s",
                    name->symbol->text);
        }
        VECTOR_PUSH_IN(&load->arena, &bases, (const Basis *)binding->structure);
    }
    VECTOR_EACH(basis, &bases) {
        open_basis(load, *basis);
    }
}

static void elaborate_annotated(Load *load, BuildFile *file, const Mlb *mlb) {
    Session *session = load->session;
    const MatchChecks checks = session->checker.match_checks;
    const unsigned allowed = session->lexicon.allowed;
    VECTOR_EACH(annotation, &mlb->names) {
        apply_annotation(session, *annotation);
    }
    elaborate(load, file, mlb->body);
    session->checker.match_checks = checks;
    session->lexicon.allowed = allowed;
}

static void elaborate_path(Load *load, BuildFile *file, const Mlb *mlb) {
    if (mlb->import != NULL) {
        VECTOR_PUSH_IN(&load->arena, &file->actions, (Action){.import = mlb->import});
        open_basis(load, mlb->import->basis);
    } else if (mlb->source != NULL) {
        if (!try_to_compile_source(load, file, mlb->source)) {
            give_up_on_source(load, file, mlb->source);
        }
    } else if (strcmp(path_base(mlb->path.symbol->text), "basis.mlb") == 0) {
        open_standard_basis(load);
    }
}

static void elaborate(Load *load, BuildFile *file, const Mlb *mlb) {
    switch (mlb->kind) {
    case MLB_SEQUENCE:
        VECTOR_EACH(item, &mlb->items) {
            elaborate(load, file, *item);
        }
        break;
    case MLB_LOCAL: {
        BasisMark mark = begin_basis(load);
        elaborate(load, file, mlb->hidden);
        const Basis *body = basis_of(load, file, mlb->body);
        drop_basis(load, mark);
        open_basis(load, body);
        break;
    }
    case MLB_ANNOTATED:
        elaborate_annotated(load, file, mlb);
        break;
    case MLB_BASES:
    case MLB_MODULES:
        declare(load, file, mlb);
        break;
    case MLB_OPEN:
        open_named(load, file, mlb->names);
        break;
    case MLB_PATH:
        elaborate_path(load, file, mlb);
        break;
    }
}

static void compile_mlb(Load *load, BuildFile *file) {
    elaborate(load, file, file->contents);
}

const Format mlb_format = {".mlb", read_mlb, compile_mlb, .runs_at_each_use = true};
