core_sources += files(
  'error.c',
  'indices.c',
  'number.c',
  'output.c',
  'system.c',
  'text.c',
)
