core_sources += files(
  'rows.c',
  'timetable-table.c',
  'uniform-week.c',
  'write.c',
)
