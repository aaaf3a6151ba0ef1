window_tests += files('test-databases.py', 'test-layout.py', 'test-main-job.py')
