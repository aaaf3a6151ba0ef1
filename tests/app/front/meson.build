window_tests += files('test-front.py')
