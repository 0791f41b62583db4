// What the JIT shows of its work: listings and the perf map.
#include "jit/state.h"

#include "fam/disassembler.h"
#include "fam/system.h"
#include "jit/vax/decoder.h"
#include "jit/vax/disassembler.h"

#include <inttypes.h>
#include <unistd.h>

enum { HOST_BYTES_PER_LINE = 16, COMMENT_COLUMN = 68 };

const char *const exit_reasons[EXIT_REASON_COUNT] = {[EXIT_ROUTINE] = "routine",
                                                     [EXIT_UNRECORDED] = "new_path",
                                                     [EXIT_SPECULATION] = "general_case",
                                                     [EXIT_CALLEE] = "other_callee",
                                                     [EXIT_HOISTED] = "bignum_in_loop"};

static uint32_t site_instruction(const Site *site) {
    return site->profile->function->origins[site_index(site)].instruction;
}

static uint32_t site_line(const Site *site) {
    const Function *function = site->profile->function;
    return own_line(function->unit->unit,
                    &function->code->instructions.items[site_instruction(site)]);
}

static const char *site_source(const Site *site) {
    return site->profile->function->unit->unit->source_name;
}

void format_site(Text *text, const Site *site) {
    text_format(text, "%s+%u (%s:%u)", site->profile->function->code->name, site_index(site),
                site_source(site), site_line(site));
}

static void list_source_line(const Jit *jit, Text *text, const Site *site) {
    text_format(text, "; %s:%u in %s", site_source(site), site_line(site),
                site->profile->function->code->name);
    Text line = {0};
    if (jit->options.source_line != NULL) {
        jit->options.source_line(jit->options.source_context, site_source(site), site_line(site),
                                 &line);
    }
    const char *code = text_string(&line);
    text_format(text, "%s%s\n", line.length > 0 ? ": " : "", code + strspn(code, " \t"));
    text_free(&line);
}

// The instructions that a step was made from, and the step.
static void list_step(const Jit *jit, Text *text, const Site *site) {
    const Function *function = site->profile->function;
    uint32_t index = site_index(site);
    uint32_t last = site_instruction(site);
    uint32_t first = index > 0 ? function->origins[index - 1].instruction + 1 : 0;
    for (uint32_t i = MIN(first, last); i <= last; i++) {
        text_format(text, ";   %4u  ", i);
        disassemble_instruction(text, function->unit->unit, &function->code->instructions.items[i]);
        text_append_char(text, '\n');
    }
    const Step *steps = function_steps(jit->base, function);
    text_format(text, ";         step %u: ", index);
    step_format(text, jit->base, &steps[index], steps);
    text_format(text, ", ran %u\n", site->count);
}

void format_service(Text *text, int32_t service, const Exit *exit) {
    static const char *const stubs[STUB_COUNT] = {[STUB_CALL] = "call of the interpreter",
                                                  [STUB_RETURN] = "return to the interpreter",
                                                  [STUB_RAISE] = "exception for the interpreter",
                                                  [STUB_BARRIER] = "stack barrier"};
    if (service < SERVICE_FIRST_STUB) {
        text_format(text, "primitive %s", primitive_info[service].name);
    } else if (service < SERVICE_FIRST_EXIT) {
        text_append(text, stubs[service - SERVICE_FIRST_STUB]);
    } else {
        text_format(text, "exit to %s+%u, %s", exit->site->profile->function->code->name,
                    site_index(exit->site), exit_reasons[exit->reason]);
    }
}

// Appends the name of one of the machine's registers, a stub, or a function that has a gate here.
static void name_address(const Jit *jit, Text *text, const Graph *graph, Address address) {
#define NAME(name) text_append(text, address == REGISTER_ADDRESS(name) ? #name : "")
    NAME(stack_limit);
    NAME(barrier);
    NAME(trap);
    NAME(heap_limit);
    NAME(remembered_next);
#undef NAME
    for (Stub stub = 0; stub < STUB_COUNT; stub++) {
        if (address == stub_address(jit_space(jit), stub)) {
            format_service(text, SERVICE_FIRST_STUB + (int32_t)stub, NULL);
        }
    }
    VECTOR_EACH(profile, &graph->profiles) {
        text_append(text, address == (*profile)->gate ? (*profile)->function->code->name : "");
    }
}

static void explain(const Jit *jit, Text *text, const Graph *graph, const VaxRegion *code,
                    const VaxInstruction *instruction) {
    if (instruction->opcode == VAX_SERVICE) {
        int32_t service = instruction->operands[0].value;
        uint32_t exit = (uint32_t)service - code->first_exit;
        format_service(text, service, exit < code->exits.count ? &code->exits.items[exit] : NULL);
    }
    for (unsigned i = 0; i < vax_operand_count(instruction->opcode); i++) {
        VaxOperand operand = instruction->operands[i];
        if (operand.mode == VAX_MODE_ABSOLUTE || operand.mode == VAX_MODE_LABEL) {
            name_address(jit, text, graph, (Address)operand.value);
        }
    }
}

static void list_vax_code(const Jit *jit, Text *text, const Graph *graph, const VaxRegion *code,
                          Area area) {
    Base base = (Base)code->assembler.code.bytes - code->assembler.address;
    Text comment = {0};
    for (size_t length; area.start < area.end; area.start += (Address)length) {
        VaxInstruction instruction;
        length = vax_decode(base, area.start, area.end, &instruction);
        if (length == 0) {
            panic("the JIT cannot decode its own code at %08X", area.start);
        }
        size_t line = text->length;
        vax_disassemble(text, base, area.start, length);
        text_truncate(&comment, 0);
        explain(jit, &comment, graph, code, &instruction);
        if (comment.length > 0) {
            text_truncate(text, text->length - 1);
            int column = (int)(text->length - line);
            text_format(text, "%*s ; %s\n", MAX(COMMENT_COLUMN - column, 0), "",
                        text_string(&comment));
        }
    }
    text_free(&comment);
}

static void list_host_code(const Jit *jit, Text *text, Area area) {
    HostCode code = jit->options.dump_host && jit->host != NULL
                        ? host_code(jit->host, area.start, area_size(area))
                        : (HostCode){0};
    for (size_t i = 0; i < code.size; i++) {
        if (i % HOST_BYTES_PER_LINE == 0) {
            text_format(text, "    host %p:", (const void *)(code.start + i));
        }
        bool ends_line = i + 1 == code.size || (i + 1) % HOST_BYTES_PER_LINE == 0;
        text_format(text, " %02x%s", code.start[i], ends_line ? "\n" : "");
    }
}

void format_region(const Jit *jit, Text *text, const Region *region, const Graph *graph,
                   const VaxRegion *code) {
    text_append(text, "region ");
    format_site(text, region->anchor);
    text_format(text, ", %zu bytes at %08X\n", area_size(region->code), region->code.start);
    if (jit->options.dump_host && jit->host == NULL) {
        text_append(text, "; no host code, as the simulator runs this\n");
    }
    if (jit->options.dump_ir) {
        graph_format(text, graph);
    }
    const Site *previous = NULL;
    VECTOR_EACH(mark, &code->marks) {
        const Site *site = mark->site;
        if (site == NULL) {
            bool shows_code = jit->options.dump_vax || jit->options.dump_host;
            text_append(text, shows_code ? "; exits, slow paths and gates\n" : "");
        } else if (jit->options.dump_trace) {
            if (previous == NULL || previous->profile != site->profile ||
                site_line(previous) != site_line(site)) {
                list_source_line(jit, text, site);
            }
            list_step(jit, text, site);
        }
        previous = site;
        Address end = mark == &VECTOR_LAST(&code->marks)
                          ? region->code.end
                          : vax_label_address(&code->assembler, mark[1].label);
        Area area = {vax_label_address(&code->assembler, mark->label), end};
        if (jit->options.dump_vax) {
            list_vax_code(jit, text, graph, code, area);
        }
        list_host_code(jit, text, area);
    }
    text_append_char(text, '\n');
}

static void list_region(const Jit *jit, const Region *region, const Graph *graph,
                        const VaxRegion *code) {
    Text text = {0};
    format_region(jit, &text, region, graph, code);
    system_flush(jit->machine->system);
    fputs(text_string(&text), stderr);
    text_free(&text);
}

// The file's name and form are what Linux's perf looks for.
static void add_to_perf_map(Jit *jit, const Region *region, HostCode code) {
    Text text = {0};
    if (jit->perf_map == NULL) {
        text_format(&text, "/tmp/perf-%d.map", (int)getpid());
        jit->perf_map = fopen(text_string(&text), "we");
        text_truncate(&text, 0);
    }
    if (jit->perf_map == NULL) {
        perror("warning: cannot write the perf map");
        jit->options.writes_perf_map = false;
    } else {
        format_site(&text, region->anchor);
        fprintf(jit->perf_map, "%" PRIxPTR " %zx %s\n", (uintptr_t)code.start, code.size,
                text_string(&text));
        fflush(jit->perf_map);
    }
    text_free(&text);
}

void report_region(Jit *jit, const Region *region, const Graph *graph, const VaxRegion *code) {
    HostCode host = jit->host != NULL
                        ? host_code(jit->host, region->code.start, area_size(region->code))
                        : (HostCode){0};
    jit->stats.regions++;
    jit->stats.vax_bytes += area_size(region->code);
    jit->stats.host_bytes += host.size;
    if (code->wants_marks) {
        list_region(jit, region, graph, code);
    }
    if (jit->options.writes_perf_map && host.size > 0) {
        add_to_perf_map(jit, region, host);
    }
}
