project('fam-ml', 'c',
  version: '0.1.0',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'optimization=2', 'debug=true'])

add_project_arguments('-D_GNU_SOURCE', language: 'c')
# A fused multiply-add rounds once where ML rounds twice.
add_project_arguments('-ffp-contract=off', language: 'c')
root = include_directories('.')

subdir('lib')
subdir('gc')
subdir('fam')
subdir('jit')
subdir('frontend')

ml = executable('ml', 'frontend/cli/ml.c', 'frontend/cli/output.c', 'frontend/cli/request.c',
  dependencies: [cli, frontend], install: true)
executable('famrun', 'frontend/cli/famrun.c', dependencies: cli, install: true)

custom_target('famsml', input: ml, output: 'famsml', command: ['ln', '-sf', 'ml', '@OUTPUT@'],
  build_by_default: true)
install_symlink('famsml', pointing_to: 'ml', install_dir: get_option('bindir'))

executable('superinstructions', 'bench/tool/superinstructions.c', dependencies: fam,
  build_by_default: false)

foreach command : ['ml', 'famsml', 'famrun']
  install_data('frontend/cli/completion.bash', rename: command,
    install_dir: get_option('datadir') / 'bash-completion' / 'completions')
endforeach

subdir('docs')
subdir('tests')
