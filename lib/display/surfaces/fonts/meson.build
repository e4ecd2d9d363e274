bdf_files = []
foreach option : ['font_4x6', 'font_5x8', 'font_6x10', 'font_10x20']
  font = get_option(option)
  if not import('fs').is_file(font)
    error('There is no font @0@. Install xfonts-base, or name a BDF file with -D@1@=PATH.'.format(font, option))
  elif font.endswith('.bdf')
    bdf_files += font
  else
    bdf_files += custom_target(
      input: font,
      output: option + '.bdf',
      command: [find_program('pcf2bdf', native: true), '-o', '@OUTPUT@', '@INPUT@'],
    )
  endif
endforeach

lib_sources += custom_target(
  input: bdf_files,
  output: 'font_tables.cpp',
  command: [find_program('python3', native: true), '-B', files('font_table.py'), '@OUTPUT@', '@INPUT@'],
  depend_files: files(
    'bold.txt',
    'emboldening.py',
    'fitting.py',
    'glyph_files.py',
    'icons.txt',
    'narrow.txt',
    'normal.txt',
    'small.txt',
    'tall.txt',
  ),
)
