core_sources += files(
  'activities.c',
  'constraint.c',
  'constraints-activities.c',
  'constraints-people.c',
  'constraints-rooms.c',
  'kinds.c',
  'lists.c',
  'names.c',
  'reader.c',
  'rules.c',
  'week.c',
  'write.c',
)
