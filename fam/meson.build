fam_sources = files(
  'disassembler.c',
  'frames.c',
  'image/container.c',
  'image/image.c',
  'image/module.c',
  'image/registry.c',
  'image/restore.c',
  'image/save.c',
  'image/unit_codec.c',
  'interpreter/common.c',
  'interpreter/general.c',
  'liveness.c',
  'loader.c',
  'lower/branches.c',
  'lower/calls.c',
  'lower/lower.c',
  'lower/model.c',
  'machine.c',
  'primitives.c',
  'prims/arrays.c',
  'prims/bignums.c',
  'prims/channels.c',
  'prims/descriptors.c',
  'prims/clocks.c',
  'prims/equality.c',
  'prims/exceptions.c',
  'prims/files.c',
  'prims/foreign_calls.c',
  'prims/foreign_values.c',
  'prims/imports.c',
  'prims/integers.c',
  'prims/magnitudes.c',
  'prims/numbers.c',
  'prims/posix/calls.c',
  'prims/posix/environment.c',
  'prims/posix/file_system.c',
  'prims/posix/io.c',
  'prims/posix/names.c',
  'prims/posix/processes.c',
  'prims/posix/terminals.c',
  'prims/process.c',
  'prims/queue.c',
  'prims/real_digits.c',
  'prims/real_parts.c',
  'prims/reals.c',
  'prims/records.c',
  'prims/sequences.c',
  'prims/standard_files.c',
  'prims/stream.c',
  'prims/stream_primitives.c',
  'prims/strings.c',
  'prims/support.c',
  'prims/texts.c',
  'reach.c',
  'prims/words.c',
  'step.c',
  'system.c',
  'unit.c',
  'verifier.c',
)

fam_dependencies = [
  gc,
  dependency('gmp'),
  dependency('libffi'),
  dependency('dl'),
  meson.get_compiler('c').find_library('m', required: false),
]

# The fuzzers run no ML code, and clang takes many minutes to instrument the interpreter.
has_libfuzzer = '-fsanitize=fuzzer-no-link' in get_option('c_args')
uninstrumented = has_libfuzzer ? ['-fno-sanitize=all', '-O0'] : []

# These passes would merge the handlers' jumps, and with them what the branch predictor knows.
interpreter_library = static_library('interpreter', 'interpreter/interpreter.c',
  c_args: meson.get_compiler('c').get_supported_arguments(
    '-fno-crossjumping', '-fno-gcse', '-fno-tree-tail-merge', '-fno-tree-vectorize',
    '-fcf-protection=none', '-fno-math-errno') + uninstrumented,
  dependencies: fam_dependencies)

fam_library = static_library('fam', fam_sources, link_whole: interpreter_library,
  dependencies: fam_dependencies)
fam = declare_dependency(link_with: fam_library, dependencies: fam_dependencies)
