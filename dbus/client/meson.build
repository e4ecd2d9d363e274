json = dependency('nlohmann_json', include_type: 'system')

# What segmentctl shares with segmentd-input.
bus_client = declare_dependency(
  dependencies: [lib, bus_common],
  link_with: static_library(
    'client',
    'client.cpp',
    'console.cpp',
    'key_listener.cpp',
    'signal_listener.cpp',
    dependencies: [lib, bus_common, json],
  ),
)
