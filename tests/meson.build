# unit/NAME_test.c, and the libraries that it links.
unit_tests = {
  'base': [base],
}

foreach name, libraries : unit_tests
  test(name, executable(name + '_test', 'unit' / name + '_test.c', dependencies: libraries))
endforeach
