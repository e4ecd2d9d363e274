# systemd and udev look under lib/, whatever libdir is.
foreach unit : ['segmentd', 'segmentd-explain', 'segmentd-input']
  configure_file(
    input: unit + '.service.in',
    output: unit + '.service',
    configuration: {'bindir': bindir, 'sandbox': import('fs').read('sandbox.conf')},
    install_dir: 'lib/systemd/system',
  )
endforeach
install_data('segmentd.sysusers', rename: 'segmentd.conf', install_dir: 'lib/sysusers.d')
install_data('60-segmentd.rules', install_dir: 'lib/udev/rules.d')
