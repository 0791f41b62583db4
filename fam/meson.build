fam_sources = files(
  'interpreter/general.c',
  'loader.c',
  'lower/branches.c',
  'lower/calls.c',
  'lower/lower.c',
  'lower/model.c',
  'machine.c',
  'primitives.c',
  'step.c',
  'unit.c',
)

fam_dependencies = [
  gc,
  dependency('gmp'),
  dependency('libffi'),
  dependency('dl'),
  meson.get_compiler('c').find_library('m', required: false),
]

# These passes would merge the handlers' jumps, and with them what the branch predictor knows.
interpreter_library = static_library('interpreter', 'interpreter/interpreter.c',
  c_args: meson.get_compiler('c').get_supported_arguments(
    '-fno-crossjumping', '-fno-gcse', '-fno-tree-tail-merge', '-fno-tree-vectorize',
    '-fcf-protection=none', '-fno-math-errno'),
  dependencies: fam_dependencies)

fam_library = static_library('fam', fam_sources, link_whole: interpreter_library,
  dependencies: fam_dependencies)
fam = declare_dependency(link_with: fam_library, dependencies: fam_dependencies)
