core_sources += files(
  'date.c',
  'error.c',
  'indices.c',
  'number.c',
  'output.c',
  'system.c',
  'text.c',
  'weekdays.c',
)
