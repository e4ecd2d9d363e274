lib_sources += files(
  'message.cpp',
  'notifications.cpp',
  'pages.cpp',
  'showing.cpp',
  'stage.cpp',
  'viewing.cpp',
)
