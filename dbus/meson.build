bus_common = declare_dependency(include_directories: '.', dependencies: libsystemd)

dbusdir = get_option('datadir') / 'dbus-1'
install_data('io.segmentd1.conf', install_dir: dbusdir / 'system.d')
install_data('io.segmentd1.service', install_dir: dbusdir / 'system-services')
install_data(
  'io.segmentd1.Display.xml',
  'io.segmentd1.Keypad.xml',
  'io.segmentd1.Manager.xml',
  'io.segmentd1.Simulation.xml',
  install_dir: dbusdir / 'interfaces',
)

subdir('client')
subdir('ctl')
subdir('input')
