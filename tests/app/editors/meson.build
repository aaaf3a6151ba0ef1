window_tests += files('test-entering.py', 'test-typing.py', 'test-wishes.py')

test('app-editors',
  executable('test-edits', 'test-edits.c', dependencies: app_deps, link_with: app_library),
  env: test_env,
  protocol: 'tap',
  suite: 'core',
)

executable('editor-pages', meson.project_source_root() / 'tests/benchmarks/editor-pages.c',
  dependencies: app_deps,
  link_whole: app_library,
  build_by_default: false,
)
