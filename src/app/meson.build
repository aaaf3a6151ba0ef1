app_deps = [
  core,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]
ui_dir = meson.project_source_root() / 'ui'

# Each folder adds its sources and its compiled resources.
app_sources = []
foreach folder : ['shell', 'front', 'editors', 'import', 'forms', 'review', 'timetable']
  subdir(folder)
endforeach

app_library = static_library('horarium-app', app_sources, dependencies: app_deps)

# Linked whole, because nothing refers to the resources, which register themselves.
horarium = executable('horarium', 'shell/main.c',
  dependencies: app_deps,
  link_whole: app_library,
  install: true,
)
