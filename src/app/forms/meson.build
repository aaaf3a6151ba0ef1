app_sources += files('forms-dialog.c')
app_sources += gnome.compile_resources('forms-resources',
  ui_dir / 'forms' / 'forms.gresource.xml',
  source_dir: ui_dir / 'forms',
  c_name: 'hr_forms_dialog',
)
