executable(
  'bench',
  'baseline.cpp',
  'calls.cpp',
  'floor.cpp',
  'main.cpp',
  'scan.cpp',
  'wire.cpp',
  dependencies: formats,
  build_by_default: false,
)
