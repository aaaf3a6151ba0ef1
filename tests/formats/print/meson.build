core_tests += ['formats/print/test-print']
