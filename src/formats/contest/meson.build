core_sources += files(
  'contest.c',
  'curricula.c',
  'enrolments.c',
  'solutions.c',
  'words.c',
)
