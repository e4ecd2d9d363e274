lib_sources += files(
  'digit_kind.cpp',
  'digit_row.cpp',
  'pixel_font.cpp',
  'pixel_grid.cpp',
  'surface.cpp',
  'symbols.cpp',
  'wiring.cpp',
)

foreach name, font : {'x11_large': ['font_5x8', '8'], 'x11_small': ['font_4x6', '6']}
  bdf = get_option(font[0])
  if not import('fs').is_file(bdf)
    error('There is no font @0@. Install xfonts-base, or name a BDF file with -D@1@=PATH.'.format(bdf, font[0]))
  elif not bdf.endswith('.bdf')
    bdf = custom_target(
      input: bdf,
      output: name + '.bdf',
      command: [find_program('pcf2bdf', native: true), '-o', '@OUTPUT@', '@INPUT@'],
    )
  endif
  lib_sources += custom_target(
    input: ['font_table.py', bdf],
    output: name + '.cpp',
    command: [find_program('python3', native: true), '@INPUT0@', name, font[1], '@INPUT1@', '@OUTPUT@'],
  )
endforeach
