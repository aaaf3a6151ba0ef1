window_tests += files('test-adjusting.py', 'test-students.py')
