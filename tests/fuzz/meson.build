# Each target, and the functions that it replaces.
fuzz_targets = {
  'source': ['verify_unit'],
  'build_file': [],
  'image': ['load_unit', 'machine_run', 'machine_apply', 'version_of'],
}

foreach name, replaced : fuzz_targets
  link_args = has_libfuzzer ? ['-fsanitize=fuzzer'] : []
  foreach function : replaced + ['read_whole_file', 'replace_file']
    link_args += '-Wl,--wrap=' + function
  endforeach
  mutator = name == 'image' ? 'image_mutator.c' : 'source_mutator.c'
  executable(name, name + '.c', mutator, 'harness.c', has_libfuzzer ? [] : 'replay.c',
    dependencies: [frontend, fam], link_args: link_args)
endforeach
