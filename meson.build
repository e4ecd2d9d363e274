project(
  'segmentd',
  'cpp',
  version: files('VERSION'),
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'warning_level=2', 'buildtype=debugoptimized'],
)

cpp = meson.get_compiler('cpp')
bindir = get_option('prefix') / get_option('bindir')
configdir = get_option('prefix') / get_option('sysconfdir') / 'segmentd'

gpiod = dependency('libgpiod', version: '>= 1.6')
gpiod_major = gpiod.version().version_compare('>= 2') ? '2' : '1'
fmt = dependency('fmt', include_type: 'system')
libsystemd = dependency('libsystemd', version: '>= 247', include_type: 'system')
cli11 = dependency('CLI11', include_type: 'system')

add_project_arguments(
  '-DSEGMENTD_VERSION="@0@"'.format(meson.project_version()),
  '-DSEGMENTD_CONFIG_FILE="@0@"'.format(configdir / 'segmentd.toml'),
  '-DSEGMENTD_GPIOD_MAJOR=' + gpiod_major,
  # -Wno-psabi: notes about GCC 7's ARM calling convention.
  cpp.get_supported_arguments('-Wconversion', '-Wformat=2', '-Wnon-virtual-dtor', '-Wno-psabi'),
  language: 'cpp',
)

subdir('lib')
subdir('dbus')
subdir('daemon')
subdir('systemd')
subdir('docs/man')
subdir('tests')
