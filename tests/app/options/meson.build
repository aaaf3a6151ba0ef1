window_tests += files('test-options.py')
