fam_sources = files(
  'primitives.c',
  'unit.c',
)

fam_dependencies = [
  base,
  dependency('gmp'),
  dependency('libffi'),
  dependency('dl'),
  meson.get_compiler('c').find_library('m', required: false),
]

fam_library = static_library('fam', fam_sources, dependencies: fam_dependencies)
fam = declare_dependency(link_with: fam_library, dependencies: fam_dependencies)
