core_tests += ['model/test-term', 'model/test-edit', 'model/test-templates']
