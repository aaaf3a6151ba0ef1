# Debian's modules, such as openpyxl, are for its own Python.
cli_python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)
foreach name : ['calendars', 'forms', 'page',
                'choosing', 'commands', 'faults', 'frozen', 'grids', 'imports', 'lists',
                'migration', 'real_terms', 'review', 'sectioning', 'students',
                'versions']
  test('cli-' + name, cli_python,
    args: ['-B', files('test_' + name + '.py'), horarium_cli],
    env: test_env,
    protocol: 'tap',
    suite: 'core',
    timeout: 600,
  )
endforeach
