#include "frontend/repl/search.h"

#include "frontend/repl/describe.h"

enum { MAX_ARGUMENTS = 6, MAX_SHOWN = 20, MAX_STEPS = 100000 };

// How far a value is from what was asked for.
enum {
    COST_REGROUPED = 1,
    COST_MERGED = 2,
    COST_SPECIALISED = 2,
    COST_RESULT = 4,
    NO_MATCH = INT32_MAX
};

// What one of a value's type variables has to stand for.
typedef struct {
    const Type *variable;
    Type *meaning;
} Choice;

// Unlike unification, matching changes no type, and takes the wanted type's variables as fixed.
typedef struct {
    Types *types;
    VECTOR(Choice) choices;
    int steps; // a type that shares its parts can be vast
} Matcher;

static bool may_stand_for(const Type *variable, const Type *meaning) {
    const Scalar *scalar = meaning->kind == TYPE_NAMED ? meaning->constructor->scalar : NULL;
    return variable->classes == 0 || (scalar != NULL && (scalar->class & variable->classes));
}

static bool has_same_head(const Type *first, const Type *second) {
    if (first->kind != second->kind || first->count != second->count ||
        first->kind == TYPE_VARIABLE) {
        return false;
    }
    if (first->kind != TYPE_RECORD) {
        return first->kind != TYPE_NAMED || first->constructor == second->constructor;
    }
    bool is_same = (first->labels == NULL) == (second->labels == NULL);
    for (uint32_t i = 0; is_same && first->labels != NULL && i < first->count; i++) {
        is_same = first->labels[i].name == second->labels[i].name;
    }
    return is_same;
}

static bool match(Matcher *matcher, Type *offered, Type *wanted, bool may_choose, int depth) {
    offered = resolve(offered);
    wanted = resolve(wanted);
    if (matcher->steps++ > MAX_STEPS || depth > MAX_NESTING) {
        return false;
    }
    if (offered->kind == TYPE_VARIABLE && may_choose) {
        VECTOR_EACH(choice, &matcher->choices) {
            if (choice->variable == offered) {
                return match(matcher, choice->meaning, wanted, false, depth + 1);
            }
        }
        VECTOR_PUSH(&matcher->choices, (Choice){offered, wanted});
        return may_stand_for(offered, wanted);
    }
    if (offered == wanted) {
        return true;
    }
    bool matches = has_same_head(offered, wanted);
    for (uint32_t i = 0; matches && i < offered->count; i++) {
        matches =
            match(matcher, offered->arguments[i], wanted->arguments[i], may_choose, depth + 1);
    }
    return matches;
}

static int cost_of_choices(const Matcher *matcher) {
    int cost = 0;
    VECTOR_EACH(choice, &matcher->choices) {
        if (choice->meaning->kind != TYPE_VARIABLE) {
            cost += COST_SPECIALISED * (1 + choice->meaning->count);
        }
        for (const Choice *other = matcher->choices.items; other < choice; other++) {
            cost += other->meaning == choice->meaning ? COST_MERGED : 0;
        }
    }
    return cost;
}

// ---- Arguments in any order

typedef struct {
    Type *arguments[MAX_ARGUMENTS], *result;
    uint32_t count; // over MAX_ARGUMENTS if there are too many to try
} Call;

static void add_arguments(Call *call, Type *type) {
    type = resolve(type);
    if (is_tuple(type) && type->count > 0) {
        for (uint32_t i = 0; i < type->count && call->count <= MAX_ARGUMENTS; i++) {
            add_arguments(call, type->arguments[i]);
        }
    } else if (call->count++ < MAX_ARGUMENTS) {
        call->arguments[call->count - 1] = type;
    }
}

static Call call_of(Type *type) {
    Call call = {.result = resolve(type)};
    for (; call.result->kind == TYPE_FUNCTION; call.result = resolve(call.result->arguments[1])) {
        add_arguments(&call, call.result->arguments[0]);
    }
    return call;
}

// Gives each argument from the `next` on one of the wanted arguments that are not `taken`.
static int cheapest_order(Matcher *matcher, const Call *offered, const Call *wanted, uint32_t next,
                          unsigned taken) {
    if (next == offered->count) {
        return cost_of_choices(matcher);
    }
    int cheapest = NO_MATCH;
    size_t chosen = matcher->choices.count;
    for (uint32_t i = 0; i < wanted->count; i++) {
        if (!(taken >> i & 1) &&
            match(matcher, offered->arguments[next], wanted->arguments[i], true, 0)) {
            int cost = cheapest_order(matcher, offered, wanted, next + 1, taken | 1U << i);
            cheapest = MIN(cheapest, cost);
        }
        matcher->choices.count = chosen;
    }
    return cheapest;
}

// Such a function never returns, or is a cast, and would answer every question.
static bool conjures_result(Types *types, const Call *call) {
    bool conjures = call->result->kind == TYPE_VARIABLE && call->count <= MAX_ARGUMENTS;
    for (uint32_t i = 0; conjures && i < call->count; i++) {
        conjures = !has_variable(types, call->arguments[i], call->result);
    }
    return conjures;
}

static int cost_of(Matcher *matcher, Type *type, Type *wanted) {
    Call offered = call_of(type), asked = call_of(wanted);
    if (conjures_result(matcher->types, &offered) && !conjures_result(matcher->types, &asked)) {
        return NO_MATCH;
    }
    matcher->steps = 0;
    matcher->choices.count = 0;
    int cost = match(matcher, type, wanted, true, 0) ? cost_of_choices(matcher) : NO_MATCH;
    matcher->choices.count = 0;
    if (cost == NO_MATCH && offered.count == asked.count && asked.count <= MAX_ARGUMENTS &&
        match(matcher, offered.result, asked.result, true, 0)) {
        cost = cheapest_order(matcher, &offered, &asked, 0, 0);
        cost += cost != NO_MATCH ? COST_REGROUPED : 0;
    }
    bool gives_anything =
        offered.result->kind == TYPE_VARIABLE && asked.result->kind != TYPE_VARIABLE;
    return cost + (cost != NO_MATCH && gives_anything ? COST_RESULT : 0);
}

// ---- The list

typedef struct {
    const Member *member;
    int cost;
    size_t path_length;
} Hit;

// The user's own come first, and then those with the shortest paths.
static int compare_hits(const void *first, const void *second) {
    const Hit *one = first, *other = second;
    int orders[] = {one->cost - other->cost, one->member->is_library - other->member->is_library,
                    (int)one->path_length - (int)other->path_length,
                    (int)(one->member - other->member)};
    size_t i = 0;
    while (i + 1 < COUNT_OF(orders) && orders[i] == 0) {
        i++;
    }
    return orders[i];
}

// Whether an earlier hit is the same value, under the same name in another structure.
static bool is_repeated(const Hit *first, const Hit *hit) {
    const Binding *binding = &hit->member->binding;
    for (; first < hit; first++) {
        const Binding *earlier = &first->member->binding;
        if (earlier->name == binding->name && earlier->kind == binding->kind &&
            (type_of_binding(earlier) == type_of_binding(binding) ||
             (binding->kind == BINDING_VARIABLE &&
              original_variable(earlier->variable) == original_variable(binding->variable)))) {
            return true;
        }
    }
    return false;
}

void search_by_type(Session *session, Type *wanted) {
    Arena *arena = &session->arena;
    MemberList all = all_members(session, arena);
    Matcher matcher = {.types = &session->checker.types};
    VECTOR(Hit) hits = {0};
    VECTOR_EACH(member, &all) {
        Type *type =
            member->binding.kind == BINDING_EXCEPTION ? NULL : type_of_binding(&member->binding);
        int cost = type != NULL ? cost_of(&matcher, type, wanted) : NO_MATCH;
        if (cost != NO_MATCH) {
            size_t length = member->owner ? strlen(qualified_name(member->owner, arena)) : 0;
            VECTOR_PUSH_IN(arena, &hits, (Hit){member, cost, length});
        }
    }
    VECTOR_FREE(&matcher.choices);
    if (hits.count == 0) {
        puts("No value has a type like that.");
        return;
    }
    qsort(hits.items, hits.count, sizeof(Hit), compare_hits);
    size_t count = 0;
    VECTOR_EACH(hit, &hits) {
        if (!is_repeated(hits.items, hit) && count++ < MAX_SHOWN) {
            show_member(session, hit->member, true);
        }
    }
    if (count > MAX_SHOWN) {
        printf("... and %zu more\n", count - MAX_SHOWN);
    }
}
