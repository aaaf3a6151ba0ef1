core_tests += ['advice/test-check', 'advice/test-hints']
