// The code cache: compiling a region, putting it in its place, and making room.
#include "jit/state.h"

#include "fam/frames.h"
#include "jit/ir/prune.h"

#include "lib/base/clock.h"

enum {
    HOST_BYTES_PER_VAX_BYTE = 4,
    // After so many compilations of one anchor, exits to unrecorded steps have not paid.
    PATIENT_COMPILATIONS = 4,
};

// If the system withdraws executable memory, the same VAX code goes on in the simulator.
static void check_host(Jit *jit, HostResult result) {
    if (result != HOST_OK) {
        host_destroy(jit->host);
        jit->host = NULL;
        jit->is_disabled = true;
    }
}

// Points `gate` at the code, unless that is zero.
static bool place_code(Jit *jit, VaxAssembler *assembler, Address gate, const Address *entries,
                       size_t entry_count) {
    size_t length = assembler->code.length;
    if (length > jit_space(jit)->native.end - jit->next_code) {
        return false;
    }
    memcpy(pointer_at(jit->base, jit->next_code), assembler->code.bytes, length);
    if (jit->host != NULL) {
        HostResult result =
            host_replace(jit->host, gate, jit->next_code, length, entries, entry_count);
        if (result == HOST_CACHE_FULL) {
            return false;
        }
        check_host(jit, result);
    }
    if (gate != 0) {
        vax_patch_jump(jit->base, gate, jit->next_code);
    }
    jit->next_code += (Address)length;
    return true;
}

static void place_stubs(Jit *jit) {
    _Static_assert((int)STUB_SIZE == (int)VAX_SERVICE_SIZE, "a stub is one SERVICE");
    VaxAssembler assembler = {0};
    Address entries[STUB_COUNT];
    for (Stub stub = 0; stub < STUB_COUNT; stub++) {
        VAX_EMIT(&assembler, SERVICE, vax_constant(SERVICE_FIRST_STUB + stub));
        entries[stub] = stub_address(jit_space(jit), stub);
    }
    vax_assemble(&assembler, jit->next_code = jit_space(jit)->native.start);
    place_code(jit, &assembler, 0, entries, STUB_COUNT);
    vax_assembler_free(&assembler);
}

// Most short programs compile nothing, so this waits for the first region.
static void open_cache(Jit *jit) {
    if (jit->options.engine == ENGINE_JIT) {
        size_t size = area_size(jit_space(jit)->native);
        jit->host = host_create(jit->base, jit_space(jit)->native.start, size,
                                size * HOST_BYTES_PER_VAX_BYTE);
        jit->is_disabled = jit->host == NULL;
    }
    place_stubs(jit);
}

void close_cache(Jit *jit) {
    if (jit->host != NULL) {
        host_destroy(jit->host);
    }
    arena_free(&jit->arena);
    table_free(&jit->frames);
    VECTOR_FREE(&jit->regions);
    VECTOR_FREE(&jit->exits);
}

void retire_region(Jit *jit, Region *region) {
    Site *anchor = region->anchor;
    if (anchor != NULL && site_index(anchor) == 0) {
        Address gate = anchor->profile->gate;
        vax_patch_jump(jit->base, gate, gate + GATE_SECOND_COPY);
        if (jit->host != NULL) {
            check_host(jit, host_redirect(jit->host, gate, gate + GATE_SECOND_COPY));
        }
    }
    if (anchor != NULL) {
        anchor->region = NULL;
        region->anchor = NULL;
        jit->stats.retirements++;
    }
}

Region *region_at(const Jit *jit, Address address) {
    size_t low = 0, high = jit->regions.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        Region *region = jit->regions.items[middle];
        if (area_contains(region->code, address)) {
            return region;
        }
        if (address < region->code.start) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return NULL;
}

// The cache can be emptied only when no frame would return to it.
static bool flush(Jit *jit) {
    if (has_native_frames(jit->machine)) {
        jit->stats.refusals++;
        return false;
    }
    VECTOR_EACH(region, &jit->regions) {
        if ((*region)->anchor != NULL) {
            (*region)->anchor->region = NULL;
            (*region)->anchor->compilations = 0;
        }
    }
    VECTOR_EACH(profile, &jit->recorder.profiles) {
        (*profile)->gate = 0;
        (*profile)->dependents.count = 0;
        if ((*profile)->function != NULL) {
            (*profile)->function->native = stub_address(jit_space(jit), STUB_CALL);
        }
    }
    arena_free(&jit->arena);
    table_free(&jit->frames);
    jit->regions.count = jit->exits.count = 0;
    if (jit->host != NULL) {
        host_reset(jit->host);
    }
    place_stubs(jit);
    jit->stats.flushes++;
    return true;
}

static Region *new_region(Jit *jit, Site *anchor, const Graph *graph, Area code) {
    Region *region = ARENA_NEW(&jit->arena, Region);
    *region = (Region){
        .anchor = anchor,
        .code = code,
        .number = (uint32_t)jit->stats.regions + 1,
        .parameter_count = graph->parameters.count,
        .parameters = arena_copy(&jit->arena, graph->parameters.items,
                                 graph->parameters.count * sizeof(Slot)),
        .profile_count = graph->profiles.count,
        .profiles = arena_copy(&jit->arena, graph->profiles.items,
                               graph->profiles.count * sizeof(Profile *)),
    };
    VECTOR_PUSH(&jit->regions, region);
    VECTOR_EACH(profile, &graph->profiles) {
        VECTOR_PUSH(&(*profile)->dependents, region);
    }
    return region;
}

// False if there is no room.
static bool install(Jit *jit, Site *anchor, Graph *graph, VaxRegion *code) {
    Address start = jit->next_code;
    vax_assemble(&code->assembler, start);
    VECTOR(Address) entries = {0};
    VECTOR_PUSH_IN(&graph->arena, &entries, start);
    Address own_gate = code->entered != NULL ? code->entered->gate : 0;
    VECTOR_EACH(gate, &code->gates) {
        own_gate = gate->profile == code->entered ? vax_label_address(&code->assembler, gate->label)
                                                  : own_gate;
        VECTOR_PUSH_IN(&graph->arena, &entries, vax_label_address(&code->assembler, gate->label));
        VECTOR_PUSH_IN(&graph->arena, &entries,
                       vax_label_address(&code->assembler, gate->second_copy));
    }
    if (!place_code(jit, &code->assembler, own_gate, entries.items, entries.count)) {
        return false;
    }
    Region *region = new_region(jit, anchor, graph, (Area){start, jit->next_code});
    VECTOR_EACH(gate, &code->gates) {
        gate->profile->gate = vax_label_address(&code->assembler, gate->label);
        gate->profile->function->native = gate->profile->gate;
    }
    VECTOR_EACH(exit, &code->exits) {
        exit->region = region;
        VECTOR_PUSH(&jit->exits, *exit);
    }
    VECTOR_EACH(call, &code->calls) {
        table_insert(&jit->frames, vax_label_address(&code->assembler, call->return_address))
            ->pointer = call->record;
    }
    report_region(jit, region, graph, code);
    if (anchor->region != NULL) {
        anchor->region->anchor = NULL;
        jit->stats.recompilations++;
    }
    anchor->region = region;

    return true;
}

static Coverage choose_coverage(const Jit *jit, const Site *anchor) {
    if (jit->options.threshold == 1 || anchor->compilations >= 2 * PATIENT_COMPILATIONS) {
        return COVER_ALL;
    }
    return anchor->compilations >= PATIENT_COMPILATIONS ? COVER_ANCHOR : COVER_RECORDED;
}

bool generate_code(Jit *jit, Site *anchor, Coverage coverage, Graph *graph, VaxRegion *code) {
    *code = (VaxRegion){
        .space = jit_space(jit),
        .exit_arena = &jit->arena,
        .first_exit = SERVICE_FIRST_EXIT + (uint32_t)jit->exits.count,
        .entered = site_index(anchor) == 0 ? anchor->profile : NULL,
        .wants_marks = wants_listing(&jit->options),
    };
    if (!build_graph(graph, &jit->recorder, anchor, coverage)) {
        return false;
    }
    prune_graph(graph);
    return generate_region(graph, code);
}

static bool compile_and_install(Jit *jit, Site *anchor) {
    Graph graph;
    VaxRegion code;
    bool is_compiled = generate_code(jit, anchor, choose_coverage(jit, anchor), &graph, &code);
    jit->is_full = is_compiled && !install(jit, anchor, &graph, &code);
    vax_assembler_free(&code.assembler);
    arena_free(&graph.arena);
    return is_compiled && !jit->is_full;
}

bool compile_region(Jit *jit, Site *anchor) {
    double start = cpu_seconds();
    if (jit->next_code == 0) {
        open_cache(jit);
    }
    bool is_compiled = false;
    if (!jit->is_disabled && !jit->is_full) {
        is_compiled = compile_and_install(jit, anchor);
    }
    if (jit->is_full && flush(jit)) {
        is_compiled = compile_and_install(jit, anchor);
    }
    anchor->compilations += anchor->compilations < UINT8_MAX;
    jit->stats.compile_seconds += cpu_seconds() - start;
    return is_compiled;
}
