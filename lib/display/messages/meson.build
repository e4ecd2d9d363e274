lib_sources += files(
  'key_types.cpp',
  'message.cpp',
  'message_keys.cpp',
  'message_layer.cpp',
  'notifications.cpp',
  'page.cpp',
  'pages.cpp',
  'render_context.cpp',
  'running_message.cpp',
  'view_progress.cpp',
)
