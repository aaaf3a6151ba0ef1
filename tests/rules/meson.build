core_tests += ['rules/test-rules', 'rules/test-score', 'rules/test-worked-scores']
