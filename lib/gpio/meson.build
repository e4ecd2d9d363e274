lib_sources += files(
  'device_tree.cpp',
  'gpiod.cpp',
  'gpiod_v@0@.cpp'.format(gpiod_major),
  'header.cpp',
  'line_pool.cpp',
  'line_spec.cpp',
  'sharing.cpp',
  'wires.cpp',
)
