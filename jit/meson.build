vax_library = static_library('vax',
  files(
    'vax/assembler.c',
    'vax/decoder.c',
    'vax/disassembler.c',
    'vax/instruction.c',
    'vax/simulator.c',
  ),
  dependencies: base)

backends = {
  'aarch64': files(
    'host/arm64/arithmetic.c',
    'host/arm64/branches.c',
    'host/arm64/control.c',
    'host/arm64/division.c',
    'host/arm64/encoder.c',
    'host/arm64/flags.c',
    'host/arm64/operands.c',
    'host/arm64/quadwords.c',
    'host/arm64/reals.c',
    'host/arm64/runtime.c',
    'host/arm64/translator.c',
  ),
  'x86_64': files(
    'host/x86/arithmetic.c',
    'host/x86/control.c',
    'host/x86/division.c',
    'host/x86/encoder.c',
    'host/x86/flags.c',
    'host/x86/jumps.c',
    'host/x86/operands.c',
    'host/x86/quadwords.c',
    'host/x86/reals.c',
    'host/x86/runtime.c',
    'host/x86/translator.c',
  ),
}

has_translator = get_option('translator').require(
  host_machine.cpu_family() in backends and host_machine.endian() == 'little' and
    host_machine.system() == 'linux',
  error_message: 'the translator needs Linux on x86-64 or arm64').allowed()
translator_flag = '-DHAS_TRANSLATOR=@0@'.format(has_translator.to_int())

if has_translator
  host_sources = backends[host_machine.cpu_family()] + files(
    'host/division.c',
    'host/flow.c',
    'host/host.c',
    'host/layout.c',
    'host/walk.c',
  )
else
  host_sources = files('host/absent.c')
endif
host_library = static_library('host', host_sources, c_args: translator_flag,
  link_with: vax_library, dependencies: base)

# Everything that assembles and runs VAX code, and knows nothing of ML.
vax = declare_dependency(link_with: [host_library, vax_library], compile_args: translator_flag,
  dependencies: [base, meson.get_compiler('c').find_library('m', required: false)])

jit_library = static_library('jit',
  files(
    'budget.c',
    'cache.c',
    'ir/arithmetic.c',
    'ir/branches.c',
    'ir/build.c',
    'ir/calls.c',
    'ir/facts.c',
    'ir/halves.c',
  'ir/ir.c',
    'ir/liveness.c',
    'ir/loops.c',
    'ir/merge.c',
    'ir/objects.c',
    'ir/paths.c',
    'ir/prune.c',
    'ir/raw.c',
    'ir/references.c',
    'ir/wide.c',
    'ir/words.c',
    'jit.c',
    'preview.c',
    'report.c',
    'run.c',
    'simh/save.c',
    'simh/script.c',
    'simh/trial.c',
    'statistics.c',
    'trace/flow.c',
    'trace/profile.c',
    'vax/calls.c',
    'vax/division.c',
  'vax/exits.c',
    'vax/generate.c',
    'vax/joins.c',
    'vax/layout.c',
    'vax/operations.c',
    'vax/placement.c',
    'vax/raw.c',
  'vax/tests.c',
    'vax/wide.c',
  ),
  dependencies: [fam, vax])
jit = declare_dependency(link_with: jit_library, dependencies: [fam, vax])
