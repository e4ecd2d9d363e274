executable(
  'segmentctl',
  'canvas.cpp',
  'client.cpp',
  'console.cpp',
  'content.cpp',
  'cover.cpp',
  'drawing.cpp',
  'identify.cpp',
  'listener.cpp',
  'main.cpp',
  'notebook.cpp',
  'reply.cpp',
  'screen.cpp',
  'status.cpp',
  'survey.cpp',
  'values.cpp',
  'watch.cpp',
  dependencies: [lib, bus_common, cli11, dependency('nlohmann_json', include_type: 'system')],
  install: true,
)

install_data(
  'segmentctl.bash',
  rename: 'segmentctl',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
