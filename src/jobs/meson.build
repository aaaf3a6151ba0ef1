core_sources += files(
  'check.c',
  'explain.c',
  'export.c',
  'formats.c',
  'import.c',
  'locale.c',
  'merge.c',
  'rescue.c',
  'solve.c',
  'sources.c',
  'timetables.c',
)
