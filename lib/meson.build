lib_dependencies = [
  fmt,
  gpiod,
  cpp.find_library('cctz', has_headers: 'cctz/time_zone.h'), # it has no pkg-config file
  dependency('libutf8proc', include_type: 'system'),
  dependency('threads'),
  cpp.find_library('atomic', required: false), # for 64-bit counters on a Pi Zero
]

font_tables = []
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
  font_tables += custom_target(
    input: ['display/font_table.py', bdf],
    output: name + '.cpp',
    command: [find_program('python3', native: true), '@INPUT0@', name, font[1], '@INPUT1@', '@OUTPUT@'],
  )
endforeach

lib = declare_dependency(
  include_directories: '.',
  dependencies: lib_dependencies,
  link_with: static_library(
    'segmentd',
    'base/clock.cpp',
    'base/strings.cpp',
    'chips/aip1642.cpp',
    'chips/aip33616.cpp',
    'chips/aip33616_drive.cpp',
    'chips/max7219.cpp',
    'chips/port.cpp',
    'chips/start_stop_bus.cpp',
    'chips/strobe_bus.cpp',
    'chips/table.cpp',
    'chips/tm1650.cpp',
    'chips/tm16xx.cpp',
    'display/animation.cpp',
    'display/clock_face.cpp',
    'display/digit_row.cpp',
    'display/display.cpp',
    'display/display_leds.cpp',
    'display/display_messages.cpp',
    'display/font.cpp',
    'display/message.cpp',
    'display/notifications.cpp',
    'display/number_face.cpp',
    'display/pages.cpp',
    'display/pixel_font.cpp',
    'display/pixel_grid.cpp',
    'display/showing.cpp',
    'display/stage.cpp',
    'display/surface.cpp',
    'display/symbols.cpp',
    'display/time_zone.cpp',
    'display/timer_face.cpp',
    'display/viewing.cpp',
    'display/wiring.cpp',
    'engine/channel.cpp',
    'engine/engine.cpp',
    'engine/keys.cpp',
    'engine/scan_budget.cpp',
    'engine/scan_pattern.cpp',
    'engine/scanner.cpp',
    'engine/schedule.cpp',
    'engine/worker.cpp',
    'gpio/gpiod.cpp',
    'gpio/gpiod_v@0@.cpp'.format(gpiod_major),
    'gpio/line_pool.cpp',
    'gpio/line_spec.cpp',
    'gpio/sharing.cpp',
    'sim/board.cpp',
    'sim/model.cpp',
    'sim/model_1642.cpp',
    'sim/model_1650.cpp',
    'sim/model_16xx.cpp',
    'sim/model_33616.cpp',
    'sim/model_7219.cpp',
    'sim/model_bus.cpp',
    'sim/model_keys.cpp',
    'sim/probe.cpp',
    'sim/rack.cpp',
    'sim/tap.cpp',
    'sim/vcd_writer.cpp',
    font_tables,
    dependencies: lib_dependencies,
  ),
)
