core_sources += files(
  'output.c',
  'workbook.c',
)
