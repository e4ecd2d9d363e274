fuzz_targets = declare_dependency(
  include_directories: '.',
  link_with: static_library('fuzz-targets', 'targets.cpp', dependencies: formats, build_by_default: false),
  dependencies: formats,
)

if get_option('fuzzers')
  foreach target : ['config', 'state', 'text']
    executable(
      'fuzz-' + target,
      'main.cpp',
      cpp_args: '-DFUZZ_TARGET=' + target,
      link_args: '-fsanitize=fuzzer',
      dependencies: fuzz_targets,
    )
  endforeach
endif
