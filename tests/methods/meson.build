core_tests += ['methods/test-solve', 'methods/test-quality']

core_tests += 'methods/test-tuning'

subdir('papers')
