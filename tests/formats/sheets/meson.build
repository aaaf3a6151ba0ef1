core_tests += ['formats/sheets/test-sheets']
