window_tests += files('test-portal.py', 'test-databases.py', 'test-faults.py', 'test-layout.py', 'test-main-job.py')
