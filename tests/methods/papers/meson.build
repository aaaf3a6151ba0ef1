core_tests += [
  'methods/papers/test-compare',
  'methods/papers/test-jat',
  'methods/papers/test-methods',
  'methods/papers/test-operators',
]
