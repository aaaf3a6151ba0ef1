core_tests += ['model/test-record', 'model/test-term', 'model/test-edit', 'model/test-edit-references', 'model/test-templates']
