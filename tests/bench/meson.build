executable(
  'bench',
  'baseline.cpp',
  'calls.cpp',
  'floor.cpp',
  'i2c.cpp',
  'kits.cpp',
  'main.cpp',
  'product.cpp',
  'scan.cpp',
  'wire.cpp',
  dependencies: formats,
  build_by_default: false,
)
