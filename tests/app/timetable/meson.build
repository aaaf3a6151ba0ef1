window_tests += files('test-adjusting.py')
