json = dependency('nlohmann_json', include_type: 'system')

# What segmentctl shares with segmentd-input.
bus_client = declare_dependency(
  include_directories: '.',
  dependencies: [lib, bus_common],
  link_with: static_library(
    'client',
    'client.cpp',
    'console.cpp',
    'key_listener.cpp',
    'listener.cpp',
    dependencies: [lib, bus_common, json],
  ),
)

executable(
  'segmentctl',
  'canvas.cpp',
  'cover.cpp',
  'drawing.cpp',
  'identify.cpp',
  'identify_keys.cpp',
  'keys.cpp',
  'lights.cpp',
  'main.cpp',
  'message.cpp',
  'messages.cpp',
  'notebook.cpp',
  'reply.cpp',
  'screen.cpp',
  'shortcuts.cpp',
  'status.cpp',
  'survey.cpp',
  'values.cpp',
  'waiter.cpp',
  'watch.cpp',
  dependencies: [bus_client, cli11, json],
  install: true,
)

install_data(
  'segmentctl.bash',
  rename: 'segmentctl',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
