core_tests += ['formats/itc/test-itc']
