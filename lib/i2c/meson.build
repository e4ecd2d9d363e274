lib_sources += files(
  'device.cpp',
  'device_pool.cpp',
  'i2c_dev.cpp',
)
