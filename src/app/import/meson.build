app_sources += files(
  'import-dialog.c',
  'outcome.c',
  'questions.c',
  'reading.c',
  'tables.c',
)
app_sources += gnome.compile_resources('import-resources',
  ui_dir / 'import' / 'import.gresource.xml',
  source_dir: ui_dir / 'import',
  c_name: 'hr_import_dialog',
)
