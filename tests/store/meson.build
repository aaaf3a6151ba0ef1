core_tests += ['store/test-store', 'store/test-faults', 'store/test-kept']
