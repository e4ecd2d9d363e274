lib_sources += files(
  'message.cpp',
  'message_layer.cpp',
  'notifications.cpp',
  'pages.cpp',
  'render_context.cpp',
  'running_message.cpp',
  'view_progress.cpp',
)
