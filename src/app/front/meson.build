app_sources += files(
  'advanced.c',
  'details.c',
  'diagnosis.c',
  'filters.c',
  'front-page.c',
  'history-chart.c',
  'pen.c',
  'plot-paint.c',
  'plot.c',
  'points-table.c',
  'runs-button.c',
  'scene.c',
)
app_sources += gnome.compile_resources('front-resources', ui_dir / 'front/front.gresource.xml',
  source_dir: ui_dir / 'front',
  c_name: 'hr_front',
)
