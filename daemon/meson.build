toml = dependency('tomlplusplus', include_type: 'system')
if get_option('fuzzers')
  # Compiled in, so that the fuzzer can see its way through the parser too.
  toml = declare_dependency()
endif

# The two file formats, apart from the rest so that tests and fuzzers can use them.
formats = declare_dependency(
  include_directories: '.',
  dependencies: [lib, bus_common],
  link_with: static_library(
    'formats',
    'config/chip_config.cpp',
    'config/config.cpp',
    'config/content_config.cpp',
    'config/digit_config.cpp',
    'config/document.cpp',
    'config/field_config.cpp',
    'config/i2c_config.cpp',
  'config/key_config.cpp',
    'config/led_config.cpp',
    'config/led_uses.cpp',
    'config/matrix_config.cpp',
    'config/modules.cpp',
    'config/source_text.cpp',
    'config/wiring_config.cpp',
    'state/saved_state.cpp',
    'state/state_reader.cpp',
    'state/state_writer.cpp',
    dependencies: [lib, bus_common, toml],
  ),
)

# What keeps the chips right through a start, a reload and a stop. Tests use it with no bus.
spdlog = dependency('spdlog', include_type: 'system')
supervision = declare_dependency(
  dependencies: [formats, spdlog],
  link_with: static_library(
    'supervision',
    'live/hardware.cpp',
    'live/keypad.cpp',
    'live/supervisor.cpp',
    'live/sequencer.cpp',
    'system/event_loop.cpp',
    dependencies: [formats, spdlog],
  ),
)

# The guided check of --test-wiring. Tests use the parts that decide.
wiring_test = declare_dependency(
  dependencies: supervision,
  link_with: static_library(
    'wiring_test',
    'wiring_test/console.cpp',
    'wiring_test/darkener.cpp',
    'wiring_test/line_findings.cpp',
    'wiring_test/line_tester.cpp',
    'wiring_test/meter.cpp',
    'wiring_test/pattern.cpp',
    'wiring_test/procedure.cpp',
    'wiring_test/report.cpp',
    'wiring_test/search.cpp',
    'wiring_test/simulated_sight.cpp',
    'wiring_test/speed.cpp',
    'wiring_test/subject.cpp',
    'wiring_test/trial.cpp',
    'wiring_test/variants.cpp',
    dependencies: supervision,
  ),
)

executable(
  'segmentd',
  'bus/connection.cpp',
  'bus/arguments.cpp',
  'bus/display_object.cpp',
  'bus/display_properties.cpp',
  'bus/handlers.cpp',
  'bus/keypad_object.cpp',
  'bus/log_control_object.cpp',
  'bus/manager_object.cpp',
  'bus/notification_owners.cpp',
  'bus/simulation_object.cpp',
  'bus/sleep_watch.cpp',
  'bus/values.cpp',
  'config/source.cpp',
  'live/faults.cpp',
  'live/live_display.cpp',
  'program/check.cpp',
  'program/explainer.cpp',
  'program/main.cpp',
  'program/one_shot.cpp',
  'program/options.cpp',
  'program/service.cpp',
  'program/test_wiring.cpp',
  'state/saver.cpp',
  'state/store.cpp',
  'system/directory_watch.cpp',
  'system/files.cpp',
  'system/log.cpp',
  'system/time_sync.cpp',
  'system/time_watch.cpp',
  'system/watchdog.cpp',
  dependencies: [wiring_test, cli11],
  install: true,
)

# Installing again must not overwrite what the owner has written.
meson.add_install_script('install-config.sh', files('segmentd.toml'), configdir)
