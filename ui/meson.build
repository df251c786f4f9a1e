ui = declare_dependency(
  link_with: static_library('ui',
    'contour-page.c', 'controls.c', 'dialog.c', 'frame.c', 'preview.c',
    include_directories: include_directories('..'),
    dependencies: [engine, gimpui],
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: include_directories('..'),
  dependencies: [engine, gimpui],
)
