#include "frontend/repl/describe.h"

#include "frontend/repl/help_lines.h"
#include "frontend/session/layout.h"
#include "frontend/session/output.h"
#include "frontend/session/wrap.h"

enum { MAX_HOMES = 6, MAX_OTHER_HOMES = 12, MARGIN = 4 };

static Printer printer_into(Session *session, Text *text) {
    Checker *checker = &session->checker;
    checker->types.allowance = SIZE_MAX / 2; // the printer flattens records
    return (Printer){text,
                     {&checker->types, checker->style, .text = text},
                     session->options.dialect->style,
                     session->machine,
                     .checker = checker};
}

// Frees what the printer holds.
static void show_printed(Session *session, Printer *printer) {
    size_t width = answer_width(session);
    Text fitted = {0};
    const char *line = text_string(printer->text);
    if (width > 0 && printer->style->lays_out) {
        lay_out_answer(&fitted, line, width);
    } else if (width > 0) {
        wrap_line(&fitted, line, width, printer->style->quote);
    }
    puts(width > 0 ? text_string(&fitted) : line);
    text_free(&fitted);
    text_free(printer->text);
    type_printer_restart(&printer->types);
}

void show_typed(Session *session, const char *name, Type *type) {
    Text text = {0};
    Printer printer = printer_into(session, &text);
    text_format(&text, "%s : ", name);
    print_type(&printer.types, type);
    show_printed(session, &printer);
}

// Standard ML has a syntax for this.
static void specify(Session *session, Printer *printer, const Binding *binding) {
    if (binding->kind == BINDING_STRUCTURE) {
        const Symbol *signature = family_of(binding);
        text_format(printer->text, "structure %s%s%s", binding->name->text, signature ? " : " : "",
                    signature ? public_signature(signature, &session->arena) : "");
    } else if (binding->kind == BINDING_SIGNATURE) {
        text_format(printer->text, "signature %s", binding->name->text);
    } else if (is_implied(binding)) {
        text_format(printer->text, "constructor %s : ", binding->name->text);
        print_type(&printer->types, binding->constructor->type);
    } else {
        print_specification(&session->checker, &printer->types, binding);
    }
}

static void specify_early(Printer *printer, const Binding *binding) {
    const char *name = binding->name->text;
    if (binding->kind == BINDING_MODULE) {
        text_format(printer->text, "module %s", name);
    } else if (binding->kind == BINDING_TYPE) {
        text_append(printer->text, "type ");
        print_type_head(&printer->types, binding->type, binding->name);
    } else {
        text_format(printer->text,
                    "%s%s : ", binding->kind == BINDING_EXCEPTION ? "exception " : "", name);
        print_type(&printer->types, type_of_binding(binding));
    }
}

// A module's name is not a qualifier, so it comes afterwards.
void show_member(Session *session, const Member *member, bool is_qualified) {
    Binding binding = member->binding;
    bool in_module = member->owner != NULL && member->owner->binding.kind == BINDING_MODULE;
    bool is_renamed = is_qualified && !in_module;
    bool is_standard = session->checker.policies->standard_types;
    Text text = {0};
    Printer printer = printer_into(session, &text);
    if (is_renamed && binding.kind != BINDING_TYPE) {
        binding.name =
            symbol_named(&session->lexicon.symbols, qualified_name(member, &session->arena));
    }
    if (is_standard) {
        specify(session, &printer, &binding);
    } else {
        specify_early(&printer, &binding);
    }
    if (is_qualified && in_module) {
        text_format(&text, "   (import %s)", member->owner->binding.name->text);
    }
    show_printed(session, &printer);
}

// ---- :doc

static void show_prose(const Session *session, int margin, const char *prose) {
    size_t width = answer_width(session), column = 0;
    for (size_t length; *prose != '\0'; prose += length + strspn(prose + length, " ")) {
        length = strcspn(prose, " ");
        if (column > 0 && width > 0 && column + 1 + length > width) {
            putchar('\n');
            column = 0;
        }
        column += (size_t)printf("%*s%.*s", column == 0 ? margin : 1, "", (int)length, prose);
    }
    putchar('\n');
}

// An import makes new variables, but shares their types.
static bool is_same_thing(const Binding *own, const Binding *other) {
    if (own->kind != other->kind || own->name != other->name) {
        return false;
    }
    return own->variable == other->variable ||
           (own->origin == ORIGIN_MODULE && binding_has_variable(own) &&
            own->variable->type == other->variable->type);
}

// A name that `open` or `import` has brought has the line that it had at home.
static const char *line_at_home(Session *session, const Member *member) {
    const Binding *binding = &member->binding;
    if (binding->origin != ORIGIN_MODULE && !session->checker.policies->standard_types) {
        return NULL;
    }
    MemberList all = all_members(session, &session->arena);
    const char *line = NULL;
    for (size_t i = 0; line == NULL && i < all.count; i++) {
        if (is_same_thing(binding, &all.items[i].binding)) {
            line = help_line(session, &all.items[i], &session->arena);
        }
    }
    return line;
}

static void document(Session *session, const Member *member) {
    const char *line = help_line(session, member, &session->arena);
    line = line == NULL && !member->is_library ? line_at_home(session, member) : line;
    show_member(session, member, true);
    Fixity fixity = member->binding.name->fixity;
    if (line != NULL) {
        show_prose(session, MARGIN, line);
    }
    if (member->owner == NULL && fixity.kind != FIXITY_NONFIX &&
        binding_space(member->binding.kind) == SPACE_VALUE) {
        show_prose(session, MARGIN,
                   arena_format(&session->arena, "Infix, of precedence %d, grouping to the %s.",
                                fixity.precedence, fixity.kind == FIXITY_LEFT ? "left" : "right"));
    }
}

static int compare_homes(const void *first, const void *second) {
    const Member *one = first, *other = second;
    int depths = (one->owner->owner != NULL) - (other->owner->owner != NULL);
    const Symbol *names[] = {one->owner->binding.name, other->owner->binding.name};
    int lengths = (int)names[0]->length - (int)names[1]->length;
    return depths != 0 ? depths : lengths != 0 ? lengths : strcmp(names[0]->text, names[1]->text);
}

// The members of that name. Those of the best known structures, which have short names, are first.
static MemberList homes_of(Session *session, const char *name) {
    MemberList all = all_members(session, &session->arena), homes = {0};
    VECTOR_EACH(member, &all) {
        if (member->owner != NULL && strcmp(member->binding.name->text, name) == 0) {
            VECTOR_PUSH_IN(&session->arena, &homes, *member);
        }
    }
    if (homes.count > 0) {
        qsort(homes.items, homes.count, sizeof(Member), compare_homes);
    }
    return homes;
}

// For a name that is unbound as it stands. False if nothing has a member of that name.
static bool document_homes(Session *session, const char *name) {
    MemberList homes = homes_of(session, name);
    Words lines = {0};
    Text others = {0};
    size_t other_count = 0;
    VECTOR_EACH(member, &homes) {
        const char *line = help_line(session, member, &session->arena);
        bool is_new = lines.count < MAX_HOMES;
        VECTOR_EACH(earlier, &lines) {
            is_new &= line == NULL || strcmp(*earlier, line) != 0;
        }
        if (is_new) {
            document(session, member);
            VECTOR_PUSH_IN(&session->arena, &lines, line != NULL ? line : "");
        } else if (other_count++ < MAX_OTHER_HOMES) {
            text_format(&others, "%s %s", others.length == 0 ? "Also in" : ",",
                        qualified_name(member->owner, &session->arena));
        }
    }
    if (other_count > MAX_OTHER_HOMES) {
        text_format(&others, " and %zu more", other_count - MAX_OTHER_HOMES);
    }
    if (other_count > 0) {
        text_append(&others, ".");
        show_prose(session, 0, others.bytes);
    }
    text_free(&others);
    return lines.count > 0;
}

static _Noreturn void fail_unknown(Session *session, const char *name, Span span) {
    const char *dot = strrchr(name, '.'), *nearest = NULL;
    size_t path = dot != NULL ? (size_t)(dot + 1 - name) : 0;
    const Symbol *last = symbol_named(&session->lexicon.symbols, name + path);
    MemberList owners = {0};
    if (path > 1) {
        owners =
            members_named(session, arena_string(&session->arena, name, path - 1), &session->arena);
    }
    for (NameSpace space = 0; nearest == NULL && space < SPACE_COUNT; space++) {
        if (path == 0) {
            nearest = scope_nearest(&session->checker.scope, last, space);
        } else if (owners.count > 0 && owners.items[0].binding.kind == BINDING_STRUCTURE) {
            nearest = structure_nearest(owners.items[0].binding.structure, last, space);
        }
    }
    text_format(&session->reporter.message, "Nothing is called %s", name);
    if (nearest != NULL) {
        text_format(&session->reporter.message, "\nDid you mean %.*s%s?", (int)path, name, nearest);
    }
    fail_at(&session->reporter, span, "%s", "");
}

void show_documentation(Session *session, const char *name, Span span) {
    MemberList members = members_named(session, name, &session->arena);
    VECTOR_EACH(member, &members) {
        document(session, member);
    }
    if (members.count > 0 || document_homes(session, name)) {
        return;
    }
    if (symbol_named(&session->lexicon.symbols, name)->reserved) {
        fail_at(&session->reporter, span, "%s is a part of the syntax, not a name", name);
    }
    fail_unknown(session, name, span);
}

// ---- :browse

// A structure's names are in scope meanwhile, so that its own types are not qualified.
static bool show_members(Session *session, MemberList members) {
    Scope *scope = &session->checker.scope;
    size_t mark = scope_mark(scope);
    bool is_standard = session->checker.policies->standard_types;
    VECTOR_EACH(member, &members) {
        type_of_binding(&member->binding);
        if (is_standard && member->owner != NULL) {
            scope_add(scope, member->binding);
        }
    }
    VECTOR_EACH(member, &members) {
        if (!is_standard || !is_implied(&member->binding)) {
            show_member(session, member, false);
        }
    }
    scope_close(scope, mark);
    return members.count > 0;
}

// The library comes first, so that the user's own names are left in sight.
static void browse_top_level(Session *session) {
    MemberList all = top_level_members(session, &session->arena), own = all;
    for (own.count = 0; own.count < all.count && !all.items[own.count].is_library;) {
        own.count++;
    }
    show_members(session,
                 (MemberList){.items = all.items + own.count, .count = all.count - own.count});
    Words modules = library_modules(session, &session->arena);
    VECTOR_EACH(module, &modules) {
        printf("module %s\n", *module);
    }
    show_members(session, own);
}

void browse(Session *session, const char *name, Span span) {
    if (*name == '\0') {
        browse_top_level(session);
        return;
    }
    MemberList owners = members_named(session, name, &session->arena);
    if (owners.count == 0 && library_modules(session, &session->arena).count > 0) {
        VECTOR_PUSH_IN(&session->arena, &owners, module_member(session, name, false));
    } else if (owners.count == 0) {
        fail_unknown(session, name, span);
    }
    VECTOR_EACH(owner, &owners) {
        if (show_members(session, members_of(session, owner, &session->arena))) {
            return;
        }
    }
    fail_at(&session->reporter, span, "%s has no members\n:doc %s says what it is", name, name);
}
