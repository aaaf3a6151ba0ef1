core_tests += ['formats/print/test-output', 'formats/print/test-print']
support_sources += files('college.c')
