# These share the sources of tests/fuzz, so they are not among core_tests.
fuzz_dir = meson.project_source_root() / 'tests/fuzz'
fuzz_support = static_library('fuzz-support',
  fuzz_dir / 'targets.c',
  fuzz_dir / 'zip.c',
  '../../support/paths.c',
  dependencies: core,
)

foreach name, source : {'tables': 'test-tables.c', 'mutations': fuzz_dir / 'test-mutations.c'}
  program = executable(name, source, dependencies: core, link_with: fuzz_support)
  test('formats-' + name, program, env: test_env, protocol: 'tap', suite: 'core', timeout: 600)
endforeach

# Only clang can link it, and only tests/fuzz/run asks for it.
executable('libfuzzer', fuzz_dir / 'libfuzzer.c',
  dependencies: core,
  link_with: fuzz_support,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
