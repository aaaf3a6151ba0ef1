core_tests += ['formats/assistant/test-assistant']
