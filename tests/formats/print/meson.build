core_tests += ['formats/print/test-output', 'formats/print/test-print']
