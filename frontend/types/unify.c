// Unification, rows included.
#include "frontend/types/type.h"

enum { RESTRAINTS = TYPE_WEAK | TYPE_HELD | TYPE_COMPARED };

static bool clash(Types *types, ClashKind kind, Type *wanted, Type *found) {
    types->clash = (Clash){.kind = kind, .wanted = wanted, .found = found};
    return false;
}

static bool field_clash(Types *types, ClashKind kind, Type *wanted, Type *found, Label label) {
    types->clash = (Clash){kind, wanted, found, .label = label};
    return false;
}

void link_type(Types *types, Type *from, Type *to) {
    type_will_change(types, from);
    from->kind = TYPE_LINK;
    from->link = to;
    from->cause.start = from->cause.end = 0;
}

static bool pass_to_variable(Types *types, Type *type, Type *source, uint8_t flags) {
    if (type == source) {
        return clash(types, CLASH_CIRCULAR, source, NULL);
    }
    if ((type->flags & TYPE_RIGID) && type->level > source->level) {
        return clash(types, CLASH_ESCAPE, source, type);
    }
    if (type->level > source->level || type->born > source->born || (flags & ~type->flags)) {
        type_will_change(types, type);
        type->level = MIN(type->level, source->level);
        type->born = MIN(type->born, source->born);
        type->flags |= flags;
    }
    return true;
}

// Passes on the level, age and restraints of `source`. False if it cannot stand for the type.
static bool pass_on_within(Types *types, Type *type, Type *source, uint8_t flags, uint32_t depth) {
    type = resolve(type);
    if (!type_visit(types, type, depth)) {
        return true;
    }
    if (type->kind == TYPE_VARIABLE) {
        return pass_to_variable(types, type, source, flags);
    }
    if (type->kind == TYPE_NAMED && type->constructor->is_generative &&
        type->constructor->declared_at > source->born) {
        return clash(types, CLASH_ESCAPE, source, type);
    }
    if ((flags & TYPE_COMPARED) && is_builtin(types, type, BUILTIN_REF)) {
        return true;
    }
    for (uint32_t i = 0; i < type->count; i++) {
        if (!pass_on_within(types, type->arguments[i], source, flags, depth + 1)) {
            return false;
        }
    }
    return type->rest == NULL || pass_on_within(types, type->rest, source, flags, depth + 1);
}

// TYPE_COMPARED stops at a reference, so it has a walk of its own: a part may lie both inside one
// and outside.
static bool pass_on(Types *types, Type *type, Type *source, uint8_t flags) {
    if (flags & TYPE_COMPARED) {
        types->mark++;
        pass_on_within(types, type, source, TYPE_COMPARED, 0);
    }
    types->mark++;
    return pass_on_within(types, type, source, flags & (uint8_t)~TYPE_COMPARED, 0);
}

void restrain(Types *types, Type *type, uint8_t flags, uint32_t level) {
    pass_on(types, type, &(Type){.level = level, .born = UINT32_MAX}, flags);
}

// Reals do not admit equality.
static bool confine(Types *types, Type *variable, uint8_t classes, uint8_t equality) {
    classes &= variable->classes != 0 ? variable->classes : UINT8_MAX;
    classes &= (equality | variable->flags) & TYPE_EQUALITY ? ~CLASS_REAL : UINT8_MAX;
    if (classes == 0 || (variable->flags & TYPE_RIGID)) {
        return false;
    }
    type_will_change(types, variable);
    variable->classes = classes;
    return true;
}

static bool is_in_classes(Types *types, Type *type, uint8_t classes) {
    if (type->kind == TYPE_VARIABLE) {
        return confine(types, type, classes, 0);
    }
    const Scalar *scalar = type->kind == TYPE_NAMED ? type->constructor->scalar : NULL;
    return scalar != NULL && (scalar->class & classes);
}

// The part of the type that cannot be made to admit equality (section 4.4); or NULL.
static Type *require_equality(Types *types, Type *type, uint32_t depth) {
    type = resolve(type);
    if (!type_visit(types, type, depth) || (type->flags & TYPE_EQUALITY)) {
        return NULL;
    }
    if (type->kind == TYPE_VARIABLE) {
        if ((type->flags & TYPE_RIGID) ||
            (type->classes != 0 && !confine(types, type, type->classes, TYPE_EQUALITY))) {
            return type;
        }
        type_will_change(types, type);
        type->flags |= TYPE_EQUALITY;
        return NULL;
    }
    Equality equality = type->kind == TYPE_NAMED      ? type->constructor->equality
                        : type->kind == TYPE_FUNCTION ? EQUAL_NEVER
                                                      : EQUAL_IF_ARGUMENTS;
    if (equality != EQUAL_IF_ARGUMENTS) {
        return equality == EQUAL_NEVER ? type : NULL;
    }
    Type *obstacle = type->rest ? require_equality(types, type->rest, depth + 1) : NULL;
    for (uint32_t i = 0; i < type->count && obstacle == NULL; i++) {
        obstacle = require_equality(types, type->arguments[i], depth + 1);
    }
    return obstacle;
}

static bool lacks(const Type *row, const Symbol *label) {
    for (uint32_t i = 0; i < row->count; i++) {
        if (row->labels[i].name == label) {
            return true;
        }
    }
    return false;
}

static void inherit_lacks(Types *types, Type *heir, const Type *row) {
    if (heir->count + row->count > UINT16_MAX) {
        fail_at(types->reporter, types->phrase, "A record in this phrase has too many fields");
    }
    Label *labels = ARENA_ARRAY(&types->arena, Label, heir->count + row->count);
    uint16_t count = 0;
    for (; count < heir->count; count++) {
        labels[count] = heir->labels[count];
    }
    for (uint32_t i = 0; i < row->count; i++) {
        if (!lacks(heir, row->labels[i].name)) {
            labels[count++] = row->labels[i];
        }
    }
    type_will_change(types, heir);
    heir->labels = labels;
    heir->count = count;
}

// `type` is another row variable, or a flat record.
static bool respect_lacks(Types *types, Type *row, Type *type) {
    for (uint32_t i = 0; i < type_width(type); i++) {
        Label label = record_label(types, type, i);
        if (lacks(row, label.name)) {
            return field_clash(types, CLASH_LABEL, row, type, label);
        }
    }
    Type *heir = type->kind == TYPE_VARIABLE ? type : type->rest;
    if (heir != NULL) {
        inherit_lacks(types, resolve(heir), row);
        resolve(heir)->flags |= row->flags & TYPE_LAID_OUT;
    }
    return true;
}

static bool bind(Types *types, Type *variable, Type *type) {
    if (variable->classes != 0 && !is_in_classes(types, resolve(type), variable->classes)) {
        bool wants_equality =
            (resolve(type)->flags & (TYPE_EQUALITY | TYPE_RIGID)) == TYPE_EQUALITY;
        return wants_equality && variable->classes == CLASS_REAL
                   ? clash(types, CLASH_EQUALITY, type, variable)
                   : clash(types, CLASH_CLASS, variable, type);
    }
    if (variable->flags & TYPE_EQUALITY) {
        types->mark++;
        Type *obstacle = require_equality(types, type, 0);
        if (obstacle != NULL) {
            return clash(types, CLASH_EQUALITY, variable, obstacle);
        }
    }
    if (!pass_on(types, type, variable, variable->flags & RESTRAINTS)) {
        return types->clash.kind == CLASH_CIRCULAR && clash(types, CLASH_CIRCULAR, variable, type);
    }
    if ((variable->flags & TYPE_ROW) && !respect_lacks(types, variable, type)) {
        return false;
    }
    link_type(types, variable, type);
    variable->cause.start = types->cause.start;
    variable->cause.end = types->cause.end;
    return true;
}

static bool unify_within(Types *types, Type *wanted, Type *found, uint32_t depth);

// The fields of one record that the other does not have.
typedef struct {
    VECTOR(Label) labels;
    TypeList fields;
} Surplus;

static void add_surplus(Types *types, Surplus *surplus, const Type *record, uint32_t index) {
    VECTOR_PUSH_IN(&types->arena, &surplus->labels, record_label(types, record, index));
    VECTOR_PUSH_IN(&types->arena, &surplus->fields, record->arguments[index]);
}

// Makes a record's rest, if it has one, stand for the other's surplus and then `rest`.
static bool absorb(Types *types, const Type *record, const Surplus *surplus, Type *rest) {
    if (record->rest == NULL || resolve(record->rest) == rest) {
        return true;
    }
    uint32_t count = (uint32_t)surplus->fields.count;
    Type *more = count == 0 && rest != NULL ? rest
                                            : record_type(types, surplus->labels.items,
                                                          surplus->fields.items, count, rest);
    return bind(types, resolve(record->rest), more);
}

// The row that two open records will end in. One that gains no field keeps its own.
static Type *common_rest(Types *types, Type *wanted, bool wanted_grows, Type *found,
                         bool found_grows) {
    if (wanted_grows || found_grows) {
        return !wanted_grows ? wanted : !found_grows ? found : fresh_row(types, NULL, 0);
    }
    return wanted->serial < found->serial ? wanted : found;
}

// Gives both the same labels.
static bool align_records(Types *types, Type *wanted, Type *found) {
    Surplus only_wanted = {0}, only_found = {0};
    for (uint32_t i = 0, j = 0; i < wanted->count || j < found->count;) {
        int order = i == wanted->count  ? 1
                    : j == found->count ? -1
                                        : compare_labels(record_label(types, wanted, i).name,
                                                         record_label(types, found, j).name);
        if (order < 0) {
            add_surplus(types, &only_wanted, wanted, i++);
        } else if (order > 0) {
            add_surplus(types, &only_found, found, j++);
        } else if (record_label(types, wanted, i++).is_mutable !=
                   record_label(types, found, j++).is_mutable) {
            return field_clash(types, CLASH_MUTABILITY, wanted, found,
                               record_label(types, found, j - 1));
        }
    }
    bool both_open = wanted->rest != NULL && found->rest != NULL;
    bool same_rest = both_open && resolve(wanted->rest) == resolve(found->rest);
    if (only_wanted.fields.count > 0 && (found->rest == NULL || same_rest)) {
        return field_clash(types, CLASH_MISSING, wanted, found, only_wanted.labels.items[0]);
    }
    if (only_found.fields.count > 0 && (wanted->rest == NULL || same_rest)) {
        return field_clash(types, CLASH_SURPLUS, wanted, found, only_found.labels.items[0]);
    }
    Type *rest = both_open ? common_rest(types, resolve(wanted->rest), only_found.fields.count > 0,
                                         resolve(found->rest), only_wanted.fields.count > 0)
                           : NULL;
    return absorb(types, wanted, &only_found, rest) && absorb(types, found, &only_wanted, rest);
}

static bool unify_arguments(Types *types, Type *wanted, Type *found, uint32_t depth) {
    for (uint32_t i = 0; i < wanted->count; i++) {
        if (!unify_within(types, wanted->arguments[i], found->arguments[i], depth + 1)) {
            Clash *clash = &types->clash;
            clash->route[clash->route_length++ % MAX_ROUTE] = (uint16_t)i;
            return false;
        }
    }
    return true;
}

// Flattens a record for good, so that one that gains fields one by one is not merged again and
// again.
static Type *flatten(Types *types, Type *record) {
    record = resolve(record);
    Type *flat = flatten_record(types, record);
    if (flat != record) {
        link_type(types, record, flat);
    }
    return flat;
}

static bool unify_compounds(Types *types, Type *wanted, Type *found, uint32_t depth) {
    if (wanted->kind != found->kind) {
        return clash(types, CLASH_SHAPE, wanted, found);
    }
    if (wanted->kind == TYPE_RECORD && !(is_tuple(wanted) && is_tuple(found))) {
        return align_records(types, flatten(types, wanted), flatten(types, found)) &&
               unify_arguments(types, flatten(types, wanted), flatten(types, found), depth);
    }
    if (wanted->count != found->count || wanted->constructor != found->constructor) {
        return clash(types, CLASH_SHAPE, wanted, found);
    }
    return unify_arguments(types, wanted, found, depth);
}

static bool is_flexible(const Type *type) {
    return type->kind == TYPE_VARIABLE && !(type->flags & TYPE_RIGID);
}

// Links run from newer types to older ones, which keeps their chains short. A variable is bound to
// an alias itself, so that it prints as that was written.
static bool unify_within(Types *types, Type *written_wanted, Type *written_found, uint32_t depth) {
    Type *wanted = resolve(written_wanted), *found = resolve(written_found);
    if (wanted == found) {
        return true;
    }
    Type *newer = wanted->serial > found->serial ? wanted : found;
    Type *older = newer == wanted ? found : wanted;
    if (is_flexible(newer) || is_flexible(older)) {
        Type *variable = is_flexible(newer) ? newer : older;
        return bind(types, variable,
                    follow_links(variable == wanted ? written_found : written_wanted));
    }
    if (wanted->kind == TYPE_VARIABLE) {
        return clash(types, CLASH_SHAPE, wanted, found);
    }
    check_nesting(types->reporter, depth, types->phrase, "phrase's type");
    if (!unify_compounds(types, wanted, found, depth)) {
        return false;
    }
    if (resolve(newer) != resolve(older) && newer->count > 0) {
        link_type(types, resolve(newer), resolve(older)); // so shared parts are unified once
    }
    return true;
}

bool unify(Types *types, Type *wanted, Type *found) {
    return unify_within(types, wanted, found, 0);
}
