lib_sources += files(
  'aip1642.cpp',
  'aip33616.cpp',
  'aip33616_drive.cpp',
  'ht16k33.cpp',
  'max7219.cpp',
  'port.cpp',
  'start_stop_bus.cpp',
  'strobe_bus.cpp',
  'table.cpp',
  'tm1650.cpp',
  'tm16xx.cpp',
)
