base_library = static_library('base',
  files(
    'base/arena.c',
    'base/encoding.c',
    'base/escapes.c',
    'base/memory.c',
    'base/quota.c',
    'base/spelling.c',
    'base/table.c',
    'base/text.c',
    'base/vector.c',
  ),
  include_directories: root)
base = declare_dependency(link_with: base_library, include_directories: root)

subdir('ml')
