core_tests += ['rules/test-rules', 'rules/test-score']
