# Each folder adds its Python scripts to window_tests; see harness.py.
window_tests = []
foreach folder : ['shell', 'front', 'editors', 'import', 'forms', 'review', 'timetable']
  subdir(folder)
endforeach

# The accessibility bindings are those of the system's own Python.
window_python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)
window_env = test_env
window_env.set('PYTHONPATH', meson.current_source_dir())
foreach script : window_tests
  test('window-' + import('fs').stem(script), window_python,
    args: ['-B', script],
    env: window_env,
    depends: [horarium, horarium_cli, compiled_schemas],
    protocol: 'tap',
    suite: 'window',
    timeout: 900,
  )
endforeach
