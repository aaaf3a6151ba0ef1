core_sources += files(
  'anneal-plan.c',
  'anneal-worker.c',
  'anneal.c',
  'search.c',
  'settings.c',
  'table.c',
)

subdir('papers')
