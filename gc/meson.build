gc_library = static_library('gc',
  files(
    'check.c',
    'collector.c',
    'fixed.c',
    'heap.c',
    'remembered.c',
    'resources.c',
    'space.c',
    'stack.c',
  ),
  dependencies: base)
gc = declare_dependency(link_with: gc_library, dependencies: base)
