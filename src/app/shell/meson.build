app_sources += files(
  'commands.c',
  'file-chooser.c',
  'file-commands.c',
  'help.c',
  'markdown.c',
  'new-term.c',
  'notes.c',
  'remembered.c',
  'restore.c',
  'sidebar.c',
  'split.c',
  'term-commands.c',
  'trouble-sign.c',
  'widgets.c',
  'window.c',
  'workspace-rescue.c',
  'workspace-search.c',
  'workspace-timetables.c',
  'workspace-view.c',
  'workspace-watch.c',
  'workspace.c',
)
app_sources += gnome.compile_resources('shell-resources', ui_dir / 'shell/shell.gresource.xml',
  source_dir: [ui_dir / 'shell', meson.project_source_root() / 'icons/hicolor'],
  c_name: 'hr_shell',
)

app_sources += gnome.compile_resources('help-resources', ui_dir / 'shell/help.gresource.xml',
  source_dir: meson.project_source_root() / 'docs',
  c_name: 'hr_help_pages',
)

schema = files(app_id + '.gschema.xml')
install_data(schema, install_dir: get_option('datadir') / 'glib-2.0/schemas')
# For the program to find while it is not installed.
compiled_schemas = gnome.compile_schemas(build_by_default: true, depend_files: schema)
