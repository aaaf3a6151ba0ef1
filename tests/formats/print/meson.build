core_tests += ['formats/print/test-print']
support_sources += files('college.c')
