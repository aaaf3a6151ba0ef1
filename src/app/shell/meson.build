app_sources += files(
  'file-chooser.c',
  'widgets.c',
)
