core_tests += 'formats/import/test-import'
