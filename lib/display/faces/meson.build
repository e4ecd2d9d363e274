lib_sources += files(
  'clock_face.cpp',
  'number_face.cpp',
  'timer_face.cpp',
)
