core_tests += ['formats/contest/test-contest']
