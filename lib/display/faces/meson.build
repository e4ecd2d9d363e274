lib_sources += files(
  'clock_face.cpp',
  'number_face.cpp',
  'time_zone.cpp',
  'timer_face.cpp',
)
