# Each folder adds its C test programs, by path from here and without '.c', to core_tests.
core_tests = []

test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'HR_SOURCE_ROOT': meson.project_source_root(),
  'HR_BUILD_ROOT': meson.project_build_root(),
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
})

subdir('support')
foreach folder : [
  'base', 'model', 'rules', 'engine', 'methods', 'diagnose', 'adjust', 'store', 'formats', 'jobs',
  'cli',
]
  subdir(folder)
endforeach

support = static_library('support', support_sources, dependencies: core)
foreach path : core_tests
  name = path.replace('/test-', '-').replace('/', '-')
  program = executable(name, path + '.c', dependencies: core, link_with: support)
  test(name, program, env: test_env, protocol: 'tap', suite: 'core', timeout: 600)
endforeach
executable('plant', 'benchmarks/plant.c', dependencies: core, link_with: support,
  build_by_default: false)

if get_option('window')
  subdir('app')
endif
