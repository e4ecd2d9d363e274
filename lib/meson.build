lib_dependencies = [
  fmt,
  gpiod,
  cpp.find_library('cctz', has_headers: 'cctz/time_zone.h'), # it has no pkg-config file
  dependency('fribidi', include_type: 'system'),
  dependency('libutf8proc', include_type: 'system'),
  dependency('threads'),
  cpp.find_library('atomic', required: false), # for 64-bit counters on a Pi Zero
]

lib_sources = []
subdir('base')
subdir('chips')
subdir('display')
subdir('engine')
subdir('gpio')
subdir('i2c')
subdir('sim')

lib = declare_dependency(
  include_directories: '.',
  dependencies: lib_dependencies,
  link_with: static_library('segmentd', lib_sources, dependencies: lib_dependencies),
)
