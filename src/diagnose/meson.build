core_sources += files(
  'bars.c',
  'check-classes.c',
  'check-clock.c',
  'check-loads.c',
  'check-parallel.c',
  'check-rules.c',
  'check.c',
  'explain.c',
  'flow.c',
  'idle.c',
)
