core_tests += ['advice/test-check', 'advice/test-hints', 'advice/test-reference']

executable('bench-advice', '../benchmarks/advice.c', dependencies: core, build_by_default: false)
