lib_sources += files(
  'animation.cpp',
  'brightness.cpp',
  'display.cpp',
  'led_arguments.cpp',
  'led_layer.cpp',
)

subdir('calendar')
subdir('faces')
subdir('messages')
subdir('surfaces')
