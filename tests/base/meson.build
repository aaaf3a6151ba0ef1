core_tests += 'base/test-output'
