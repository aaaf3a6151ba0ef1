subdir('base')
subdir('model')
subdir('rules')
subdir('engine')
subdir('methods')
subdir('diagnose')
subdir('adjust')
subdir('store')
subdir('formats')
subdir('jobs')

# GTK is not among core_deps, so nothing below src/app can include it.
core_library = static_library('horarium-core', core_sources,
  include_directories: includes,
  dependencies: core_deps,
)
core = declare_dependency(
  link_with: core_library,
  include_directories: includes,
  dependencies: core_deps,
)

subdir('cli')
if get_option('window')
  subdir('app')
endif
