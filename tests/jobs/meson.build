core_tests += 'jobs/test-jobs'
