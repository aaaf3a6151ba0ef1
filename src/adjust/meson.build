core_sources += files(
  'chains.c',
  'changes.c',
  'figures.c',
  'hints.c',
  'pins.c',
  'refusal.c',
  'replan.c',
  'room-choices.c',
  'room-hints.c',
  'room-use.c',
  'summary.c',
  'unplaced.c',
)
