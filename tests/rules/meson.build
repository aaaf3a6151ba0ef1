core_tests += ['rules/test-brute-force', 'rules/test-rules']
core_tests += ['rules/test-score', 'rules/test-worked-scores']

core_tests += ['rules/test-gallery']
