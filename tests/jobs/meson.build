core_tests += ['jobs/test-explain', 'jobs/test-jobs']
