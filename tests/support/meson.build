support_sources = files(
  'paths.c',
  'random-term.c',
  'scratch.c',
  'terms.c',
)
