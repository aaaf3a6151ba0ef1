core_tests += ['methods/test-solve']

core_tests += 'methods/test-tuning'

subdir('papers')
