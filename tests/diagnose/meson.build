core_tests += ['diagnose/test-check', 'diagnose/test-reference']
