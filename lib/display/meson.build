lib_sources += files(
  'animation.cpp',
  'brightness.cpp',
  'display.cpp',
  'led_arguments.cpp',
  'led_layer.cpp',
)

subdir('faces')
subdir('messages')
subdir('surfaces')
