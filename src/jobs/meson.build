core_sources += files(
  'export.c',
  'import.c',
  'locale.c',
  'merge.c',
  'solve.c',
  'sources.c',
  'timetables.c',
)
