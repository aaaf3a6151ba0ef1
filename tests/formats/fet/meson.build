core_tests += ['formats/fet/test-fet']
