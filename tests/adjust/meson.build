core_tests += 'adjust/test-hints'

executable('bench-adjust', '../benchmarks/adjust.c', dependencies: core, build_by_default: false)
