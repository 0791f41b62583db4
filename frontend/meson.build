subdir('compile')

frontend_sources = files(
  'dialects/dialect.c',
  'dialects/lcf/declarations.c',
  'dialects/lcf/expressions.c',
  'dialects/lcf/lcf.c',
  'dialects/lcf/phrases.c',
  'dialects/lcf/tokens.c',
  'dialects/lcf/types.c',
  'dialects/miniml/miniml.c',
  'dialects/miniml/parser.c',
  'dialects/miniml/rules.c',
  'dialects/miniml/script_answers.c',
  'dialects/miniml/tokens.c',
  'dialects/mlpolyr/mlpolyr.c',
  'dialects/mlpolyr/parser.c',
  'dialects/printer.c',
  'dialects/sml83/declarations.c',
  'dialects/sml83/expressions.c',
  'dialects/sml83/lookahead.c',
  'dialects/sml83/sml83.c',
  'dialects/sml83/type_bindings.c',
  'dialects/unix/parser.c',
  'dialects/unix/unix.c',
  'modules/decode.c',
  'modules/encode.c',
  'modules/exports.c',
  'syntax/build.c',
  'syntax/classic.c',
  'syntax/diagnostic.c',
  'syntax/escapes.c',
  'syntax/grammar.c',
  'syntax/infix.c',
  'syntax/lexer.c',
  'syntax/lexicon.c',
  'syntax/parser.c',
  'syntax/print_tree.c',
  'syntax/source.c',
  'syntax/symbol.c',
  'toplevel/answers.c',
  'toplevel/completion.c',
  'toplevel/editor.c',
  'toplevel/guess.c',
  'toplevel/history.c',
  'toplevel/input.c',
  'toplevel/library.c',
  'toplevel/menu.c',
  'toplevel/modules.c',
  'toplevel/monitor.c',
  'toplevel/session.c',
  'types/checker.c',
  'types/coverage.c',
  'types/datatypes.c',
  'types/declarations.c',
  'types/expressions.c',
  'types/imports.c',
  'types/intrinsics.c',
  'types/mismatch.c',
  'types/patterns.c',
  'types/positions.c',
  'types/print_type.c',
  'types/records.c',
  'types/scope.c',
  'types/type.c',
  'types/unify.c',
  'types/values.c',
)

# Only its headers: the library is loaded when there is a line to edit.
readline = dependency('readline').partial_dependency(includes: true)

frontend_library = static_library('frontend', frontend_sources,
  dependencies: [compile, ml_library, readline])
frontend = declare_dependency(link_with: frontend_library, dependencies: [compile, ml_library])

# What the two commands share. They are defined at the root, so that they are built there.
version = declare_dependency(compile_args: '-DFAM_VERSION="@0@"'.format(meson.project_version()))
cli_dependencies = [jit, version]
cli = declare_dependency(
  link_with: static_library('cli', 'cli/options.c', 'cli/process.c', dependencies: cli_dependencies),
  dependencies: cli_dependencies)
