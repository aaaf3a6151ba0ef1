window_tests += files('test_import.py')
