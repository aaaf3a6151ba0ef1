core_tests += [
  'methods/papers/test-compare',
  'methods/papers/test-operators',
]
