fixtures = declare_dependency(
  compile_args: '-DFIXTURES="@0@"'.format(meson.current_source_dir() / 'fixtures'))
# Compares the engines that run VAX code with each other and with SIMH.
vax_testing = declare_dependency(dependencies: vax,
  link_with: static_library('vax_testing', 'vax/batch.c', 'vax/simh.c', dependencies: vax))

# unit/NAME_test.c, and the libraries that it links.
unit_tests = {
  'base': [base],
  'gmp_sizes': [fam],
  'heap': [gc],
  'image': [fam, fixtures],
  'interface': [frontend, fam, fixtures],
  'numbers': [fam],
  'registry': [fam],
  'releases': [frontend, fam, declare_dependency(link_args: '-Wl,--wrap=library_text')],
  'verifier': [fam],
  'weak': [fam],
  'vax_assembler': [vax_testing],
  'vax_host': [vax_testing],
  'vax_instructions': [vax_testing],
  'vax_sequences': [vax_testing],
}

foreach name, libraries : unit_tests
  executable(name + '_test', 'unit' / name + '_test.c', dependencies: libraries)
endforeach

test('all', find_program('python3'), timeout: 0, verbose: true, workdir: meson.project_source_root(),
  args: ['-m', 'tests.runner', '--build', meson.project_build_root()])

subdir('fuzz')
