window_tests += files(
  'test-adjusting.py', 'test-board.py', 'test-exporting.py', 'test-students.py', 'test-truth.py',
)
