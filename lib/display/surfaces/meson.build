lib_sources += files(
  'digit_kind.cpp',
  'digit_row.cpp',
  'pixel_font.cpp',
  'pixel_grid.cpp',
  'surface.cpp',
  'symbols.cpp',
  'visual_order.cpp',
  'wiring.cpp',
)

subdir('fonts')
