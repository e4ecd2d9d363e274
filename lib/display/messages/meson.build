lib_sources += files(
  'message.cpp',
  'notifications.cpp',
  'pages.cpp',
  'render_context.cpp',
  'running_message.cpp',
  'view_progress.cpp',
)
