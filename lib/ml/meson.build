ml_sources = files(
  'lcf/kernel.ml',
  'lcf/library.lcf',
  'miniml/answers.ml',
  'miniml/prelude.ml',
  'sml83/prelude.sml83',
  'mlpolyr/operations.ml',
  'mlpolyr/string.mlpr',
  'unix/modules/Foreign.ml',
  'unix/modules/Lists.ml',
  'unix/modules/Real.ml',
  'unix/modules/System.ml',
  'unix/modules/Text.ml',
  'unix/prelude.ml',
  'unix/streams.ml',
)

help_sources = files(
  'help/lcf.txt',
  'help/miniml.txt',
  'help/mlpolyr.txt',
  'help/sml.txt',
  'help/sml/numbers.txt',
  'help/sml/sequences.txt',
  'help/sml/smlnj.txt',
  'help/sml/system.txt',
  'help/sml/systems.txt',
  'help/sml83.txt',
  'help/unix.txt',
)

subdir('sml')

ml_library_source = custom_target('tables.c', input: ml_sources + sml_sources + help_sources,
  output: 'tables.c',
  command: [find_program('python3'), files('embed.py'), '@OUTPUT@', meson.current_source_dir(),
            '@INPUT@'])
ml_library = declare_dependency(
  link_with: static_library('ml_sources', 'library.c', ml_library_source,
    include_directories: root))

# For reading only: `ml` uses the copy that is built into it.
install_data(ml_sources, preserve_path: true, install_dir: get_option('datadir') / 'fam-ml')
install_subdir('sml', exclude_files: 'meson.build', install_dir: get_option('datadir') / 'fam-ml')
