core_sources += files(
  'attributes.c',
  'curricula.c',
  'distributions.c',
  'enrolments.c',
  'itc.c',
  'sectioning-solutions.c',
  'sectioning.c',
  'solutions.c',
  'words.c',
)
