scdoc = find_program('scdoc', native: true, required: get_option('man'))
if not scdoc.found()
  subdir_done()
endif

foreach page, section : {'segmentctl': '1', 'segmentd.toml': '5', 'segmentd': '8', 'segmentd-input': '8'}
  custom_target(
    input: '@0@.@1@.scd'.format(page, section),
    output: '@0@.@1@'.format(page, section),
    command: scdoc,
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man' + section,
  )
endforeach
