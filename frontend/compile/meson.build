compile_sources = files(
  'bytecode.c',
  'census.c',
  'closures.c',
  'compile.c',
  'delay.c',
  'effects.c',
  'entries.c',
  'fold.c',
  'fold_integers.c',
  'generate.c',
  'lambda.c',
  'leaves.c',
  'match.c',
  'match_listing.c',
  'needs.c',
  'peephole.c',
  'recursion.c',
  'simplify.c',
  'switch.c',
  'translate.c',
  'translate_function.c',
  'translate_in_line.c',
  'translate_match.c',
  'unpack.c',
)

compile_library = static_library('compile', compile_sources, dependencies: fam)
compile = declare_dependency(link_with: compile_library, dependencies: fam)
