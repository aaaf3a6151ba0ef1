window_tests += files('test-second-look.py')
