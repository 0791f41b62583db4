fixtures = declare_dependency(
  compile_args: '-DFIXTURES="@0@"'.format(meson.current_source_dir() / 'fixtures'))

# unit/NAME_test.c, and the libraries that it links.
unit_tests = {
  'base': [base],
  'image': [fam, fixtures],
  'numbers': [fam],
  'verifier': [fam],
}

foreach name, libraries : unit_tests
  test(name, executable(name + '_test', 'unit' / name + '_test.c', dependencies: libraries))
endforeach
