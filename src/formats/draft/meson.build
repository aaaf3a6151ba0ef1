core_sources += files(
  'cells.c',
  'load.c',
)
