executable(
  'segmentd-input',
  'keyboard.cpp',
  'main.cpp',
  dependencies: [bus_client, cli11, dependency('libevdev', include_type: 'system')],
  install: true,
)
