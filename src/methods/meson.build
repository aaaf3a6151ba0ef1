core_sources += files(
  'anneal/anneal.c',
  'anneal/plan.c',
  'anneal/worker.c',
  'search.c',
  'settings.c',
  'table.c',
)

subdir('papers')
