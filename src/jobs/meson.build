core_sources += files(
  'locale.c',
  'merge.c',
  'solve.c',
  'timetables.c',
)
