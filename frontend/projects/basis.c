// Bases, which are stretches of the checker's scope and of the lexicon's fixities, kept as values.
#include "frontend/projects/load.h"
#include "frontend/types/inference.h"
#include "lib/ml/library.h"

// The modules that every Basis Library has. A project may mean its own by any other name.
static const char STANDARD_MODULES[] =
    " Array ArraySlice BinIO BinPrimIO Bool Byte Char CharArray CharArraySlice CharVector"
    " CharVectorSlice CommandLine Date General IEEEReal IO Int Int32 Int64 IntInf LargeInt"
    " LargeReal LargeWord List ListPair Math OS Option Position Posix Real String StringCvt"
    " Substring Text TextIO TextPrimIO Time Timer Vector VectorSlice Word Word32 Word64 Word8"
    " Word8Array Word8ArraySlice Word8Vector Word8VectorSlice"
    " ARRAY ARRAY_SLICE BIN_IO BOOL BYTE CHAR COMMAND_LINE DATE GENERAL IEEE_REAL IMPERATIVE_IO"
    " INTEGER INT_INF LIST LIST_PAIR MATH MONO_ARRAY MONO_ARRAY_SLICE MONO_VECTOR"
    " MONO_VECTOR_SLICE OPTION OS_FILE_SYS OS_IO OS_PATH OS_PROCESS PRIM_IO REAL STREAM_IO STRING"
    " STRING_CVT SUBSTRING TEXT TEXT_IO TEXT_STREAM_IO TIME TIMER VECTOR VECTOR_SLICE WORD ";

void hide_top_level(Load *load) {
    Checker *checker = &load->session->checker;
    checker->scope.veil_start = checker->builtin_mark;
    checker->scope.veil_end = load->first_binding;
}

Binding module_binding(Load *load, NameSpace space, Name name) {
    Checker *checker = &load->session->checker;
    const Binding *binding = scope_find(&checker->scope, name.symbol, space); // perhaps broken
    return *(binding != NULL ? binding : look_up(checker, name.symbol, space, name.span));
}

BasisMark begin_basis(Load *load) {
    const Session *session = load->session;
    BasisMark mark = {scope_mark(&session->checker.scope), session->lexicon.changes.count,
                      load->has_standard_names};
    load->has_standard_names = false;
    return mark;
}

void drop_basis(Load *load, BasisMark mark) {
    scope_close(&load->session->checker.scope, mark.bindings);
    lexicon_close_scope(&load->session->lexicon, mark.fixities);
    load->has_standard_names = mark.had_standard_names;
}

static FixityChanges fixities_since(const Lexicon *lexicon, size_t mark, Arena *arena) {
    FixityChanges fixities = {0};
    Table seen = {0};
    for (size_t i = mark; i < lexicon->changes.count; i++) {
        Symbol *symbol = lexicon->changes.items[i].symbol;
        if (table_insert(&seen, (uintptr_t)symbol)->number++ == 0) {
            VECTOR_PUSH_IN(arena, &fixities, (FixityChange){symbol, symbol->fixity});
        }
    }
    table_free(&seen);
    return fixities;
}

Basis *end_basis(Load *load, BasisMark mark) {
    Session *session = load->session;
    Arena *lasting = &session->checker.types.arena, scratch = {0};
    Bindings bindings = scope_since(&session->checker.scope, mark.bindings, &scratch);
    Basis basis = {*new_structure(lasting, bindings, 0),
                   fixities_since(&session->lexicon, mark.fixities, lasting),
                   load->has_standard_names};
    arena_free(&scratch);
    drop_basis(load, mark);
    return arena_copy(lasting, &basis, sizeof basis);
}

void open_fixities(Load *load, const Basis *basis) {
    VECTOR_EACH(change, &basis->fixities) {
        lexicon_set_fixity(&load->session->lexicon, change->symbol, change->fixity);
    }
}

void open_basis(Load *load, const Basis *basis) {
    if (basis->has_standard_names) {
        open_standard_basis(load);
    }
    scope_add_all(&load->session->checker.scope, basis->structure.bindings);
    open_fixities(load, basis);
}

// SPACE_COUNT if it is not standard.
static NameSpace standard_space(const LibraryName *name, Arena *arena) {
    if (name->is_private || name->kind == LIBRARY_FUNCTOR) {
        return SPACE_COUNT;
    }
    if (name->kind == LIBRARY_VALUE || name->kind == LIBRARY_TYPE) {
        return name->kind == LIBRARY_VALUE ? SPACE_VALUE : SPACE_TYPE;
    }
    if (strstr(STANDARD_MODULES, arena_format(arena, " %s ", name->name)) == NULL) {
        return SPACE_COUNT;
    }
    return name->kind == LIBRARY_STRUCTURE ? SPACE_MODULE : SPACE_SIGNATURE;
}

static void list_standard_names(Load *load) {
    const Checker *checker = &load->session->checker;
    for (size_t i = 0; i < checker->builtin_mark; i++) {
        const Binding *binding = checker->scope.stack.items[i];
        VECTOR_PUSH_IN(&load->arena, &load->standard_names,
                       (SpacedName){binding->name, binding_space(binding->kind)});
    }
    for (size_t i = 0; i < library_name_count; i++) {
        NameSpace space = standard_space(&library_names[i], &load->arena);
        if (space != SPACE_COUNT) {
            Symbol *symbol = symbol_named(checker->types.symbols, library_names[i].name);
            VECTOR_PUSH_IN(&load->arena, &load->standard_names, (SpacedName){symbol, space});
        }
    }
}

void open_standard_basis(Load *load) {
    Scope *scope = &load->session->checker.scope;
    load->has_standard_names = true;
    if (scope_mark(scope) == load->first_binding) {
        return;
    }
    if (load->standard_names.count == 0) {
        list_standard_names(load);
    }
    VECTOR_EACH(name, &load->standard_names) {
        const Binding *own = name->symbol->bindings[name->space];
        if (own != NULL && own->position >= load->first_binding) {
            scope->veil_end = scope_mark(scope);
            scope_add(scope, *scope_find(scope, name->symbol, name->space));
        }
    }
    hide_top_level(load);
}
