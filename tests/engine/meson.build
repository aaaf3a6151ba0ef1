core_tests += ['engine/test-evaluation']
