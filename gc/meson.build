gc_library = static_library('gc',
  files(
    'check.c',
    'compact.c',
    'fixed.c',
    'heap.c',
    'mark.c',
    'minor.c',
    'old.c',
    'remembered.c',
    'resources.c',
    'sizing.c',
    'space.c',
    'stack.c',
  ),
  dependencies: base)
gc = declare_dependency(link_with: gc_library, dependencies: base)
