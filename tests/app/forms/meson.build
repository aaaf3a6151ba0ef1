window_tests += files('test-forms.py')
