core_sources += files(
  'placer-slots.c',
  'placer.c',
  'rows.c',
  'timetable-table.c',
  'uniform-week.c',
  'write.c',
)
