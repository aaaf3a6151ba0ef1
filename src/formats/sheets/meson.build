core_sources += files(
  'rows.c',
  'timetable-table.c',
  'write.c',
)
