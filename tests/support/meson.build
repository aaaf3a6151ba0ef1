support_sources = files(
  'paths.c',
  'planted-slots.c',
  'planted-students.c',
  'planted-terms.c',
  'random-term.c',
  'scratch.c',
  'terms.c',
)
