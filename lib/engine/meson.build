lib_sources += files(
  'channel.cpp',
  'engine.cpp',
  'keys.cpp',
  'scan_budget.cpp',
  'scan_pattern.cpp',
  'scanner.cpp',
  'schedule.cpp',
  'worker.cpp',
)
