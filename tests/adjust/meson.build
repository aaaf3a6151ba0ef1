core_tests += ['adjust/test-hints', 'adjust/test-mend', 'adjust/test-students',
               'adjust/test-trade-offs']

executable('bench-adjust', '../benchmarks/adjust.c', dependencies: core, build_by_default: false)

core_tests += ['adjust/test-review']
