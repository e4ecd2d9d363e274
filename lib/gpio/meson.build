lib_sources += files(
  'gpiod.cpp',
  'gpiod_v@0@.cpp'.format(gpiod_major),
  'line_pool.cpp',
  'line_spec.cpp',
  'sharing.cpp',
)
