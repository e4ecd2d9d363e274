lib_sources += files(
  'daily_hours.cpp',
  'local_date.cpp',
  'locale.cpp',
  'time_zone.cpp',
)
