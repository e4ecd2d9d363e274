lib_sources += files(
  'clock.cpp',
  'strings.cpp',
)
