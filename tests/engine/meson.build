core_tests += ['engine/test-evaluation', 'engine/test-repair']
