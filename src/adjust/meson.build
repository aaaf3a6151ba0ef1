core_sources += files(
  'chains.c',
  'changes.c',
  'figures.c',
  'hints.c',
  'refusal.c',
  'replan.c',
  'summary.c',
  'unplaced.c',
)
