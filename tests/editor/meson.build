editor_support = declare_dependency(
  link_with: static_library('editor-support', 'config.c', 'drawing.c', 'editor.c', dependencies: [support, ui]),
  dependencies: [support, ui],
)

foreach name : run_command(list_tests, 'editor', check: true).stdout().split()
  test('editor-' + name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: editor_support),
    suite: 'editor', protocol: 'tap', timeout: 300, env: test_env,
  )
endforeach
