# systemd and udev look under lib/, whatever libdir is.
configure_file(
  input: 'segmentd.service.in',
  output: 'segmentd.service',
  configuration: {'bindir': bindir},
  install_dir: 'lib/systemd/system',
)
install_data('segmentd.sysusers', rename: 'segmentd.conf', install_dir: 'lib/sysusers.d')
install_data('60-segmentd.rules', install_dir: 'lib/udev/rules.d')
