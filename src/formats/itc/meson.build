core_sources += files(
  'curricula.c',
  'enrolments.c',
  'itc.c',
  'solutions.c',
  'words.c',
)
