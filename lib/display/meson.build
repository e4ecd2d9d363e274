lib_sources += files(
  'animation.cpp',
  'display.cpp',
  'display_leds.cpp',
  'display_messages.cpp',
)

subdir('faces')
subdir('messages')
subdir('surfaces')
