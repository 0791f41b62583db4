// Binding C functions, calling them, and being called back.
#include "fam/prims/foreign.h"

#include "fam/prims/support.h"
#include "fam/system_state.h"

#include <dlfcn.h>
#include <errno.h>

enum { MAX_FOREIGN_ARGUMENTS = 32, NOT_VARIADIC = MAX_FOREIGN_ARGUMENTS + 1 };

struct Signature {
    int count;                               // of ML's arguments, which include the void ones
    int first_variable;                      // or NOT_VARIADIC
    char letters[MAX_FOREIGN_ARGUMENTS + 1]; // the result's is last
    Signature *callbacks[MAX_FOREIGN_ARGUMENTS + 1];
    ffi_type *passed_types[MAX_FOREIGN_ARGUMENTS];
    ffi_cif interface;
};

typedef struct Call Call;

typedef struct {
    Call *call;
    int position;
    ffi_closure *closure;
} Callback;

struct Call {
    Machine *machine;
    const Signature *signature;
    Arena strings; // copies that last until the call returns
    // An exception cannot pass through C frames. It stays pending while they finish, and until then
    // callbacks return zero without running.
    bool failed;
    locale_t own_locale;
    Value values[MAX_FOREIGN_ARGUMENTS];
    Scalar scalars[MAX_FOREIGN_ARGUMENTS];
    Callback callbacks[MAX_FOREIGN_ARGUMENTS];
    int callback_count;
};

// C widens a variable argument that is narrower than an int or a double.
static ffi_type *promoted(ffi_type *type) {
    return type == &ffi_type_float    ? &ffi_type_double
           : type->size < sizeof(int) ? &ffi_type_sint
                                      : type;
}

static bool prepare_interface(Signature *signature, bool is_callback) {
    unsigned passed = 0, fixed = 0;
    for (int i = 0; i < signature->count; i++) {
        if (is_callback && signature->letters[i] == 'b') {
            return false;
        }
        if (signature->letters[i] != 'v') {
            ffi_type *type = foreign_type(signature->letters[i]);
            bool is_fixed = i < signature->first_variable;
            signature->passed_types[passed++] = is_fixed ? type : promoted(type);
            fixed += is_fixed;
        }
    }
    char result = signature->letters[signature->count];
    if (result == 'b' || result == '(') {
        return false;
    }
    if (signature->first_variable == NOT_VARIADIC) {
        return ffi_prep_cif(&signature->interface, FFI_DEFAULT_ABI, passed, foreign_type(result),
                            signature->passed_types) == FFI_OK;
    }
    return !is_callback && fixed > 0 &&
           ffi_prep_cif_var(&signature->interface, FFI_DEFAULT_ABI, fixed, passed,
                            foreign_type(result), signature->passed_types) == FFI_OK;
}

// Reads up to and including `end`. NULL if C cannot be called that way.
static Signature *parse_signature(Arena *arena, const char **next, char end) {
    Signature *signature = ARENA_NEW(arena, Signature);
    bool is_callback = end == ')';
    int length = 0;
    signature->first_variable = NOT_VARIADIC;
    for (char letter; (letter = *(*next)++) != end; length++) {
        if (letter == '.' && signature->first_variable == NOT_VARIADIC) {
            signature->first_variable = length;
            letter = *(*next)++;
        }
        if (foreign_type(letter) == NULL || length > MAX_FOREIGN_ARGUMENTS) {
            return NULL;
        }
        signature->letters[length] = letter;
        if (letter == '(') {
            signature->callbacks[length] = is_callback ? NULL : parse_signature(arena, next, ')');
            if (signature->callbacks[length] == NULL) {
                return NULL;
            }
        }
    }
    signature->count = length - 1;
    return length > 0 && prepare_interface(signature, is_callback) ? signature : NULL;
}

static void release_binding(void *resource) {
    Binding *binding = resource;
    arena_free(&binding->arena);
    free(binding);
}

const ResourceType binding_resource = {"foreign function", release_binding};

Value make_binding(Machine *machine, const char *library, const char *symbol, const char *letters) {
    Binding *binding = NEW(Binding);
    binding->library = arena_string(&binding->arena, library, strlen(library));
    binding->symbol = arena_string(&binding->arena, symbol, strlen(symbol));
    binding->letters = arena_string(&binding->arena, letters, strlen(letters));
    heap_note_external(&machine->heap, sizeof(Binding) + sizeof(Signature));
    return make_handle(machine, &binding_resource, binding);
}

// A library is never closed, since pointers into it may outlive any binding.
static bool bind(Machine *machine, Binding *binding) {
    const char *letters = binding->letters;
    binding->signature = parse_signature(&binding->arena, &letters, '\0');
    if (binding->signature == NULL) {
        foreign_fail(machine, "%s: C functions of this type are not supported", binding->symbol);
        return false;
    }
    void *library = dlopen(binding->library[0] != '\0' ? binding->library : NULL, RTLD_NOW);
    void *address = library != NULL ? dlsym(library, binding->symbol) : NULL;
    if (address == NULL) {
        const char *reason = dlerror();
        foreign_fail(machine, "%s", reason != NULL ? reason : "the symbol is null");
        return false;
    }
    binding->address = FFI_FN(address);
    return true;
}

Value primitive_foreign_bind(Machine *machine, Value *arguments) {
    const char *library = c_string(machine->base, arguments[0]);
    const char *symbol = c_string(machine->base, arguments[1]);
    if (library == NULL || symbol == NULL) {
        return foreign_fail(machine, "a name cannot hold a NUL");
    }
    Value handle =
        make_binding(machine, library, symbol, string_bytes(machine->base, arguments[2]));
    return handle != NO_VALUE && bind(machine, heap_resource(&machine->heap, handle)) ? handle
                                                                                      : NO_VALUE;
}

// Gives C its errno and its locale, and returns our own locale for leave_c.
static locale_t enter_c(const System *system) {
    locale_t own = uselocale(system->foreign_locale);
    errno = system->foreign_errno;
    return own;
}

static void leave_c(System *system, locale_t own) {
    system->foreign_errno = errno;
    system->foreign_locale = uselocale(own);
}

static Value callback_arguments(Machine *machine, const Signature *signature, void **passed) {
    Value list = VALUE_NIL;
    bool built = true;
    unsigned remaining = signature->interface.nargs;
    heap_protect(&machine->heap, &list, 1);
    for (int i = signature->count; built && i-- > 0;) {
        char letter = signature->letters[i];
        const void *address = letter != 'v' ? passed[--remaining] : NULL;
        built = list_push(machine, &list, value_from_memory(machine, letter, address));
    }
    heap_unprotect(&machine->heap);
    return built ? list : NO_VALUE;
}

static void run_callback(ffi_cif *interface, void *result, void **passed, void *context) {
    const Callback *callback = context;
    Call *call = callback->call;
    Machine *machine = call->machine;
    const Signature *signature = call->signature->callbacks[callback->position];
    char letter = signature->letters[signature->count];
    Scalar scalar = {0};
    if (!call->failed) {
        leave_c(machine->system, call->own_locale);
        Value value = callback_arguments(machine, signature, passed);
        if (value != NO_VALUE) {
            value = machine_apply(machine, call->values[callback->position], value);
        }
        call->failed = value == NO_VALUE ||
                       !scalar_from_value(machine, letter, value, &call->strings, &scalar);
        enter_c(machine->system);
    }
    if (letter != 'v') {
        memcpy(result, &scalar, MAX(interface->rtype->size, sizeof(ffi_arg)));
    }
}

static bool make_callback(Call *call, int position) {
    void **code = &call->scalars[position].pointer;
    Callback *callback = &call->callbacks[call->callback_count];
    *callback = (Callback){call, position, ffi_closure_alloc(sizeof(ffi_closure), code)};
    call->callback_count += callback->closure != NULL;
    if (callback->closure == NULL ||
        ffi_prep_closure_loc(callback->closure, &call->signature->callbacks[position]->interface,
                             run_callback, callback, *code) != FFI_OK) {
        foreign_fail(call->machine, "the system refuses to make a callback");
        return false;
    }
    return true;
}

static Value perform(Call *call, const Binding *binding) {
    const Signature *signature = call->signature;
    void *passed[MAX_FOREIGN_ARGUMENTS];
    int count = 0;
    for (int i = 0; i < signature->count; i++) {
        char letter = signature->letters[i];
        if (letter == '(' ? !make_callback(call, i)
                          : !scalar_from_value(call->machine, letter, call->values[i],
                                               &call->strings, &call->scalars[i])) {
            return NO_VALUE;
        }
        if (letter == 'f' && i >= signature->first_variable) {
            call->scalars[i] = (Scalar){.real = call->scalars[i].single};
        }
        if (letter != 'v') {
            passed[count++] = &call->scalars[i];
        }
    }
    Scalar result = {0};
    call->own_locale = enter_c(call->machine->system);
    ffi_call(&binding->signature->interface, binding->address, &result, passed);
    leave_c(call->machine->system, call->own_locale);
    // Ctrl-C may have cut the call short, so the program should not go on as if it had not.
    if (!call->failed && machine_take_interrupt(call->machine)) {
        return machine_fail(call->machine, "interrupt");
    }
    return call->failed
               ? NO_VALUE
               : value_from_memory(call->machine, signature->letters[signature->count], &result);
}

Value primitive_foreign_call(Machine *machine, Value *arguments) {
    Binding *binding = heap_resource(&machine->heap, arguments[0]);
    if (binding->address == NULL && !bind(machine, binding)) {
        return NO_VALUE;
    }
    Call call = {.machine = machine, .signature = binding->signature};
    Value list = arguments[1];
    for (int i = call.signature->count; i-- > 0; list = list_tail(machine->base, list)) {
        call.values[i] = list_head(machine->base, list);
    }
    heap_protect(&machine->heap, call.values, (size_t)call.signature->count);
    Value result = perform(&call, binding);
    heap_unprotect(&machine->heap);
    for (int i = 0; i < call.callback_count; i++) {
        ffi_closure_free(call.callbacks[i].closure);
    }
    arena_free(&call.strings);
    return result;
}
