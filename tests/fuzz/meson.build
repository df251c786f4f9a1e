targets = static_library('fuzz-targets', 'scene-bytes.c', 'targets.c',
  include_directories: include_directories('../..'),
  dependencies: [engine] + private_deps,
)
entry = static_library('fuzz-entry', 'fuzzer.c', dependencies: [engine] + private_deps)

if get_option('fuzzer')
  executable('fuzzer', link_whole: entry, link_with: targets, link_args: '-fsanitize=fuzzer',
    dependencies: engine,
  )
else
  test('fuzz', executable('test-fuzz', 'test-fuzz.c', link_with: targets, dependencies: support),
    suite: 'engine', protocol: 'tap', timeout: 900, priority: 1, env: test_env,
  )
endif
