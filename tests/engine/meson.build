core_tests += ['engine/test-clock', 'engine/test-evaluation', 'engine/test-repair']
