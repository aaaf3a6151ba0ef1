core_sources += files(
  'files.c',
  'read.c',
  'returns.c',
  'stamp.c',
  'write.c',
)
