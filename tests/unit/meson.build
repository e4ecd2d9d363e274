gmock = dependency('gmock_main', required: get_option('tests'), include_type: 'system')
if not gmock.found()
  subdir_done()
endif

test(
  'unit',
  executable(
    'unit-tests',
    'aip1616_test.cpp',
    'aip33616_test.cpp',
    'animation_test.cpp',
    'clock_face_test.cpp',
    'config_test.cpp',
    'corpus_test.cpp',
    'display_test.cpp',
    'engine_test.cpp',
    'family_test.cpp',
    'field_test.cpp',
  'fourteen_test.cpp',
    'keys_test.cpp',
    'layout_test.cpp',
    'line_pool_test.cpp',
    'matrix_test.cpp',
    'message_test.cpp',
    'model_1642_test.cpp',
    'model_33616_test.cpp',
    'model_7219_test.cpp',
    'model_bus_test.cpp',
    'model_test.cpp',
    'page_test.cpp',
    'port_test.cpp',
    'scanner_test.cpp',
    'schedule_test.cpp',
    'state_test.cpp',
    'symbols_test.cpp',
    'sequencer_test.cpp',
    'wires_test.cpp',
    'workbench.cpp',
    cpp_args: '-DFUZZ_CORPUS="@0@"'.format(meson.current_source_dir() / '..' / 'fuzz' / 'corpus'),
    cpp_pch: 'pch/common.hpp',
    dependencies: [supervision, fuzz_targets, gmock],
    # The tests' own code takes far longer to optimise than to run.
    override_options: 'optimization=0',
  ),
  protocol: 'gtest',
  timeout: 600,
)
