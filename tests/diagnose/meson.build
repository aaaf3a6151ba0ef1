core_tests += ['diagnose/test-check', 'diagnose/test-explain', 'diagnose/test-reference']
