// Tarjan's algorithm. It keeps its own stack, since a group may be one long chain of calls.
#include "frontend/compile/recursion.h"

#include "frontend/compile/translator.h"

// As a function's `visit`, which is otherwise its place among the open functions, from one.
enum { UNVISITED = 0 };
static const uint32_t placed = UINT32_MAX;

typedef struct {
    Function *function;
    size_t next_sibling;
    uint32_t earliest; // the first open function that it reaches
} Search;

typedef struct {
    Program *program;
    VECTOR(Search) searches;
    VECTOR(Function *) open; // visited, and not yet in a group of their own
} Splitter;

void note_mention(Program *program, const Local *local) {
    Function *caller = local->function != NULL ? local->function->group->translating : NULL;
    if (caller != NULL && caller != local->function) {
        VECTOR_PUSH_IN(&program->arena, &caller->siblings, local->function);
    }
}

static void begin_search(Splitter *splitter, Function *function) {
    Arena *arena = &splitter->program->arena;
    VECTOR_PUSH_IN(arena, &splitter->open, function);
    function->visit = (uint32_t)splitter->open.count;
    VECTOR_PUSH_IN(arena, &splitter->searches, (Search){function, 0, function->visit});
}

static void end_search(Splitter *splitter) {
    Search search = VECTOR_POP(&splitter->searches);
    if (search.earliest < search.function->visit) {
        Search *caller = &VECTOR_LAST(&splitter->searches);
        caller->earliest = MIN(caller->earliest, search.earliest);
        return;
    }
    Group *group = add_group(splitter->program);
    for (size_t i = search.earliest - 1; i < splitter->open.count; i++) {
        Function *member = splitter->open.items[i];
        member->visit = placed;
        member->group = group;
        VECTOR_PUSH_IN(&splitter->program->arena, &group->functions, member);
    }
    splitter->open.count = search.earliest - 1;
}

static void search_from(Splitter *splitter, Function *first) {
    begin_search(splitter, first);
    while (splitter->searches.count > 0) {
        Search *search = &VECTOR_LAST(&splitter->searches);
        if (search->next_sibling == search->function->siblings.count) {
            end_search(splitter);
            continue;
        }
        Function *sibling = search->function->siblings.items[search->next_sibling++];
        if (sibling->visit == UNVISITED) {
            begin_search(splitter, sibling);
        } else {
            search->earliest = MIN(search->earliest, sibling->visit);
        }
    }
}

void split_last_group(Program *program) {
    if (VECTOR_LAST(&program->statements)->group->functions.count == 1) {
        return;
    }
    const Group *whole = VECTOR_POP(&program->statements)->group;
    Splitter splitter = {.program = program};
    VECTOR_EACH(member, &whole->functions) {
        if ((*member)->visit == UNVISITED) {
            search_from(&splitter, *member);
        }
    }
}
