ui = declare_dependency(
  link_with: static_library('ui',
    'dialog.c', 'form.c', 'frame.c', 'modes.c', 'pages.c', 'preview.c',
    include_directories: include_directories('..'),
    dependencies: [engine, gimpui],
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: include_directories('..'),
  dependencies: [engine, gimpui],
)
