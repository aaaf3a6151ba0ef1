core_tests += ['methods/test-solve']

subdir('papers')
