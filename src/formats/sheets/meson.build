core_sources += files(
  'read.c',
  'rows.c',
  'timetable-table.c',
  'write.c',
)
