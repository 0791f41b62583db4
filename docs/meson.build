documents = get_option('datadir') / 'doc' / meson.project_name()
install_data('../README.md', install_dir: documents)
foreach folder : ['bench', 'tests']
  install_data('..' / folder / 'README.md', install_dir: documents / folder)
endforeach
install_subdir('.', install_dir: documents / 'docs', strip_directory: true,
  exclude_directories: 'man', exclude_files: 'meson.build')

# The name ml.1 belongs to environment-modules.
foreach page : ['fam-ml', 'famrun']
  install_man(configure_file(input: 'man' / page + '.1.in', output: page + '.1',
    configuration: {
      'VERSION': meson.project_version(),
      'DOCS': get_option('prefix') / documents,
      'SHARED': import('fs').read('man/shared.man').strip(),
    }))
endforeach
