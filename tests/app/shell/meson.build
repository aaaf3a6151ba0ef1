window_tests += files('test-databases.py', 'test-main-job.py')
