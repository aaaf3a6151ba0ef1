core_sources += files(
  'csv.c',
  'encoding.c',
  'file.c',
  'ods.c',
  'package.c',
  'sources.c',
  'table.c',
  'xls-survey.c',
  'xls.c',
  'xlsx.c',
  'xml.c',
)
