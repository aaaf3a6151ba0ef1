app_sources += files(
  'advanced.c',
  'details.c',
  'diagnosis.c',
  'filters.c',
  'history-chart.c',
  'marks-table.c',
  'options-page.c',
  'pen.c',
  'plot-paint.c',
  'plot.c',
  'runs-button.c',
  'scene.c',
)
app_sources += gnome.compile_resources('options-resources', ui_dir / 'options/options.gresource.xml',
  source_dir: ui_dir / 'options',
  c_name: 'hr_options',
)
