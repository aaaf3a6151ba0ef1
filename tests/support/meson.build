support_sources = files(
  'paths.c',
)
